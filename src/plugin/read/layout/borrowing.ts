import type * as t from "@babel/types";
import globals from "globals";
import { contains, isVariable, leadingStatement } from "../../code/syntax-tree.ts";
import { lentBy, mapArguments } from "../../model/arguments.ts";
import { inputsOf, joinInputs, showsAllInputs } from "../../model/inputs.ts";
import type { ClassModel, Member, Slot } from "../../model/module.ts";
import { agree } from "./likeness.ts";
import { lookUp } from "../names/resolve.ts";
import { scopeAt, type Scope } from "../names/scope.ts";
import type { Reader } from "../reader.ts";
import { initialOf } from "./slots.ts";

// Takes a class's inputs out of the class, for a type that is made of them.

/** `lineage` is the class and then its bases, of which the `@Validated` ones are laid out. */
export function borrowInputs(
  reader: Reader,
  lineage: readonly ClassModel[],
  reference: t.Expression,
  site: Scope,
): Slot[] {
  const standIns = standInsFor(reader, lineage, reference, site);
  return declaredInputs(lineage).map((input) => {
    let closed = input.checkedBy;
    const borrowed = mapArguments(input, (argument) => {
      const standIn = standIns.get(argument) ?? argument;
      if (typeof standIn !== "string") return standIn;
      closed = standIn;
      return argument;
    });
    const { name, node, type, uses, label, transforms, mayBeLeftOut, literalDefault, initial } = borrowed;
    const fault =
      closed === undefined
        ? input.fault
        : {
            message: `A decorator of ${closed}.${name} has a function or a variable that cannot be reached from here.`,
            fix: `Add @Validated to ${closed}, or leave ${name} out.`,
          };
    const fallback = mayBeLeftOut ? (input.fallback ?? fallbackOf(reader, input, lineage, site)) : undefined;
    return {
      name,
      node,
      type,
      uses,
      label,
      transforms,
      isInput: true,
      mayBeLeftOut,
      literalDefault,
      initial,
      fallback,
      fault,
    };
  });
}

/** Without a validator to say which members are inputs, the public ones are. */
function declaredInputs([model, ...bases]: readonly ClassModel[]): Slot[] {
  if (!model) return [];
  const members = [...(model.constructorMethod?.parameters.filter(({ key }) => key) ?? []), ...model.fields];
  if (model.layout && model.validated && showsAllInputs(model.layout)) {
    // A type has what the instance holds, of which the constructor may take another form.
    return inputsOf(model.layout).map((input) => {
      const member = members.find(({ name, isPublic }) => isPublic && name === input.name);
      return member && !agree(member.type, input.type) ? inputOf(member) : input;
    });
  }
  const own = members.filter(({ isPublic, placement }) => isPublic && placement !== "getter").map(inputOf);
  const inherited = declaredInputs(bases).filter(
    ({ name }) => !members.some((member) => member.notInput && member.name === name),
  );
  return joinInputs([...inherited, ...own]);
}

function inputOf(member: Member): Slot {
  const initial = member.hasDefault ? initialOf(member.node) : undefined;
  return { ...member, isInput: true, mayBeLeftOut: member.hasDefault, initial };
}

/** For each argument that `site` cannot name: its place in `"~arguments"`, or else the class that keeps it. */
function standInsFor(
  { t }: Reader,
  lineage: readonly ClassModel[],
  reference: t.Expression,
  site: Scope,
): Map<t.Expression, t.Expression | string> {
  const standIns = new Map<t.Expression, t.Expression | string>();
  const at = (object: t.Expression, key: string | number): t.Expression =>
    t.memberExpression(object, t.valueToNode(key), true);
  const keys = new Set<string>();
  let lender: ClassModel | undefined;
  for (const model of lineage) {
    if (model.validated) lender = model;
    const scope = scopeAt(model.path.parentPath).block;
    if (isWithin(site, scope) && leadingStatement(model.path)) continue;
    const isLent = lender !== undefined && scopeAt(lender.path).file === scope.file;
    for (const [key, values] of lentBy(model)) {
      values.forEach((value, index) => {
        const place = at(at(at(reference, "~arguments"), key), index);
        standIns.set(value, isLent && !keys.has(key) ? place : (model.name ?? "the class"));
      });
      keys.add(key);
    }
  }
  return standIns;
}

function isWithin(inner: Scope | undefined, outer: Scope): boolean {
  return inner !== undefined && (inner === outer || isWithin(inner.parent, outer));
}

/** A default can be written out again if it means the same here. */
function fallbackOf(
  { t, imports, referenced }: Reader,
  { literalDefault, initial }: Slot,
  lineage: readonly ClassModel[],
  site: Scope,
): Slot["fallback"] {
  if (literalDefault) return { value: literalDefault.value };
  const owner = lineage.find(({ path }) => initial && contains(t, path.node, (node) => node === initial));
  if (!initial || !owner) return undefined;
  const parameters = (owner.constructorMethod?.node.params ?? []).flatMap((one) =>
    Object.keys(t.getBindingIdentifiers(one.type === "TSParameterProperty" ? one.parameter : one)),
  );
  const meansTheSame = (name: string): boolean => {
    const [there, here] = [scopeAt(owner.path), site].map((scope) => lookUp(name, "value", scope)[0]?.node);
    const exists =
      there !== undefined ||
      Object.hasOwn(globals.builtin, name) ||
      Object.hasOwn(globals["shared-node-browser"], name);
    return exists && there === here && !parameters.includes(name) && !imports.hasLocal(name);
  };
  const isBound = (node: t.Node, parent?: t.Node): boolean =>
    t.isFunction(node) ||
    /^(?:ThisExpression|Super|PrivateName|MetaProperty|ClassExpression)$/.test(node.type) ||
    (isVariable(node, parent) && !(meansTheSame(node.name) && referenced.add(node.name)));
  if (contains(t, initial, isBound, (node) => t.isTSType(node))) return undefined;
  return { value: t.cloneNode(initial as t.Expression, true, true) };
}
