import ts from "typescript";
import { parse } from "./compiler.js";

// Every deliberate difference between a TypeScript type and the data that a validator takes for it is in
// this file. docs/types.md lists them for users.

/**
 * `Data<T>` is the type of the JSON that stands for a `T`.
 *
 * 1. A member of a string enum is given as its value.
 * 2. An object type takes any object with its members, and nothing else: other keys do no harm, even where
 *    all members are optional, and a string or an array is no object with members.
 * 3. A class's methods and accessors are no inputs, and nor are its private and protected members.
 * 4. A class's member with a default may be left out.
 * 5. A member that allows `undefined` may be left out, since JSON has no other way to say it.
 */
export const DATA = `
type Data<T> =
  unknown extends T ? unknown
  : T extends string ? \`\${T}\`
  : T extends number | boolean | null | undefined ? T
  : T extends readonly unknown[] ? Items<T>
  : [keyof T] extends [never] ? { [key: string]: unknown }
  : Members<T> & { [key: string]: unknown };

type Items<T extends readonly unknown[]> =
  T[number][] extends T ? Data<T[number]>[] : { [K in keyof T]: Data<T[K]> };

type Members<T> =
  & { [K in keyof T as Role<T, K> extends "required" ? K : never]: Data<T[K]> }
  & { [K in keyof T as Role<T, K> extends "optional" ? K : never]?: Data<T[K]> };

type Role<T, K extends keyof T> =
  K extends \`@\${string}\` ? "none"
  : "method" extends Mark<T, K> ? "none"
  : "default" extends Mark<T, K> ? "optional"
  : undefined extends T[K] ? "optional"
  : "required";

type Mark<T, K> =
  string extends keyof T ? never
  : keyof T extends infer Key ? Key extends \`@\${infer Kind} \${K & string}\` ? Kind : never : never;
`;

/** Adds members to each class that tell `Data` what a type cannot: what has a default, and what is a method. */
export function withMarks(name, source) {
  const insertions = [];
  const visit = (node) => {
    if (ts.isClassDeclaration(node)) insertions.push([node.members.pos, marksOf(node).join("")]);
    ts.forEachChild(node, visit);
  };
  visit(parse(name, source));
  return insertions.reduceRight((text, [at, marks]) => text.slice(0, at) + marks + text.slice(at), source);
}

function marksOf({ members }) {
  return members
    .flatMap((member) => (ts.isConstructorDeclaration(member) ? member.parameters : [member]))
    .filter((member) => !(ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static))
    .flatMap((member) => {
      const role = ts.isFunctionLike(member) ? "method" : member.initializer && "default";
      return role ? [` declare "@${role} ${member.name.text}": "mark";`] : [];
    });
}

/**
 * 6. A record takes only the keys that its key type allows, where TypeScript ignores the others.
 *
 * To a type, `Record<"a", T>` is the same as `{ a: T }`, so `Data` cannot say this. A program with such a
 * record may refuse a near miss that TypeScript takes, since the change may have brought in another key.
 */
export const limitsKeys = (source) => /Record<(?!string,)|\[\w+ in (?!keyof )|\[key: `/.test(source);
