// The project's classes, with their rules, their bases and the classes that they nest.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import type { Scope } from "../../plugin/read/names/scope.ts";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import { isReplaced, type Base, type Dto, type Field, type Mapping } from "../model.ts";
import { constantOf, follow, part, propertiesOf, textOf, type Expr } from "../project/expressions.ts";
import { originOf, packagesBehind, TRANSFORMER, type Origin } from "../project/origins.ts";
import { attempt, Refusal } from "../refusal.ts";
import { isOfEitherLibrary, mayValidate, readRules } from "./rules.ts";

const MAPPED_TYPES = /^@nestjs\/(?:mapped-types|swagger|graphql)$/;
const ORMS = /^(?:typeorm|sequelize-typescript|@nestjs\/mongoose|@mikro-orm\/.*|@typegoose\/.*)$/;

export class Classes {
  readonly all = new Map<t.Node, Dto>();

  /** The class that an expression names. */
  named(expr: Expr): Dto | undefined {
    return this.all.get(follow(expr).node);
  }

  /** The class that run-time metadata gives as the type of a parameter or field: the whole annotation, but for `null` and `undefined`. */
  annotated(declared: t.Node, scope: Scope): Dto | undefined {
    const annotation = "typeAnnotation" in declared ? declared.typeAnnotation : undefined;
    if (annotation?.type !== "TSTypeAnnotation") return undefined;
    const type = annotation.typeAnnotation;
    const [only, more] = (type.type === "TSUnionType" ? type.types : [type]).filter(
      (one) => one.type !== "TSNullKeyword" && one.type !== "TSUndefinedKeyword",
    );
    return only?.type === "TSTypeReference" && !more ? this.named({ node: only.typeName, scope }) : undefined;
  }

  find(scope: Scope): void {
    if (!/\bclass\b/.test(scope.file.code)) return;
    const statements = new Set<t.Node>((scope.node as t.Program).body);
    visit(types, scope.node, (node, parent) => {
      if (!types.isClass(node)) return;
      const statement = parent?.type.startsWith("Export") ? parent : node;
      const dto: Dto = {
        name: node.id?.name ?? "(unnamed class)",
        node,
        statement,
        scope,
        fields: [],
        bases: [],
        hasRules: false,
        ties: new Map(),
        holds: new Set(),
        routes: [],
        reasons: [],
      };
      if (!statements.has(statement) || !node.id)
        dto.reasons.push("it is not a named class at the top of its file");
      this.all.set(node, dto);
    });
  }

  /** Once all are found. */
  read(dto: Dto): void {
    const { node, scope } = dto;
    const refuse = (work: () => void, about = ""): void => {
      const result = attempt(work);
      if (result instanceof Refusal) dto.reasons.push(about + result.message);
    };
    for (const decorator of node.decorators ?? [])
      refuse(() =>
        vetClassDecorator(originOf(applicationOf(decorator).callee, scope), { node: decorator, scope }),
      );
    for (const member of node.body.body) {
      const name = nameOf(member, scope);
      refuse(() => this.readMember(dto, member, name), name && name !== "constructor" ? `on ${name}, ` : "");
    }
    if (node.superClass) refuse(() => this.readBase(dto, { node: node.superClass!, scope }, []));
  }

  private readMember(dto: Dto, node: t.ClassBody["body"][number], name: string | undefined): void {
    const { scope } = dto;
    const decorators = ("decorators" in node && node.decorators) || [];
    const origins = decorators.map((decorator) => originOf(applicationOf(decorator).callee, scope));
    const validates = origins.some(mayValidate);
    dto.hasRules ||= validates;
    if (name === "constructor") throw new Refusal("it has a constructor");
    if (node.type === "TSIndexSignature") throw new Refusal("it has an index signature");
    if (types.isClassMethod(node, { kind: "set" })) throw new Refusal("a setter takes input");
    const isPublic = node.type === "ClassProperty" && (node.accessibility ?? "public") === "public";
    if (!isPublic || node.static || name === undefined) {
      if (isPublic && !node.static) throw new Refusal("the name of a field is not a constant");
      if (validates) throw new Refusal("a rule stands on something other than a public field");
      return;
    }
    const field: Field = { name, node, dto, rules: [], replaced: [] };
    dto.fields.push(field);
    // Each decorator is read, so that a class that stays still holds on to those that it nests.
    const refusals = decorators.flatMap((decorator, index) => {
      const { from } = origins[index]!;
      if (from && ORMS.test(from)) return new Refusal(`${from} stores it, and makes its class empty`);
      const rules = attempt(() => readRules({ node: decorator, scope }, name));
      if (rules instanceof Refusal) return rules;
      field.rules.push(...rules.map((rule) => ({ ...rule, decorator })));
      if (rules.some(isReplaced)) field.replaced.push(decorator);
      return [];
    });
    if (refusals[0]) throw refusals[0];
  }

  private readBase(dto: Dto, base: Expr, outer: readonly Mapping[]): void {
    const found = follow(base);
    const node = unwrap(found.node);
    const known = this.all.get(node);
    if (known) return addBase(dto, { dto: known, mappings: [...outer] });
    const { from = "", name } =
      node.type === "CallExpression" ? originOf(node.callee, found.scope) : { name: "" };
    if (node.type !== "CallExpression" || !MAPPED_TYPES.test(from))
      throw new Refusal(`its base, \`${textOf(base.node, base.scope)}\`, is no class of this project`);
    const args = node.arguments.map((one) => part(found, one));
    const sources = name === "IntersectionType" ? args : args.slice(0, 1);
    const mapping = attempt(() => readMapping(name, args[1]));
    for (const source of sources)
      this.readBase(dto, source, mapping instanceof Refusal ? outer : [mapping, ...outer]);
    if (mapping instanceof Refusal) throw mapping;
  }

  /** Whether it has inlaid's decorators already. */
  isMoved({ node, scope }: Dto): boolean {
    return (node.decorators ?? []).some(
      (one) => originOf(applicationOf(one).callee, scope).from === "inlaid",
    );
  }
}

function nameOf(member: t.ClassBody["body"][number], scope: Scope): string | undefined {
  if (!("key" in member)) return undefined;
  const isComputed = "computed" in member && member.computed;
  const name = plainKey(member.key, isComputed) ?? (isComputed && constantOf({ node: member.key, scope }));
  return typeof name === "string" ? name : undefined;
}

function addBase(dto: Dto, base: Base): void {
  const reaches = (one: Dto): boolean => one === dto || one.bases.some((other) => reaches(other.dto));
  if (reaches(base.dto)) throw new Refusal("it extends itself");
  dto.bases.push(base);
  dto.ties.set(base.dto, "extends");
}

function readMapping(name: string, second: Expr | undefined): Mapping {
  if (name === "IntersectionType") return { kind: "intersection" };
  if (name === "PartialType") {
    const options = propertiesOf(second);
    const skipsNull = constantOf(options?.get("skipNullProperties"));
    if (options && typeof skipsNull !== "symbol") return { kind: "partial", allowsNull: skipsNull !== false };
  }
  const keys = constantOf(second);
  if ((name === "PickType" || name === "OmitType") && Array.isArray(keys))
    return { kind: name === "PickType" ? "pick" : "omit", keys: keys.map(String) };
  throw new Refusal(`the arguments of its ${name} cannot be read`);
}

function vetClassDecorator({ name, from, declaration }: Origin, decorator: Expr): void {
  if (from === "inlaid") throw new Refusal("it already has inlaid's decorators");
  if (from && ORMS.test(from))
    throw new Refusal(`it is an entity of ${from}, which makes it empty and then fills it`);
  if (from === "@nestjs/graphql" && /^(?:Input|Args)Type$/.test(name))
    throw new Refusal(`it is an @${name}, of which GraphQL makes an empty one to find its defaults`);
  if (from === "@nestjs/common" && name !== "SetMetadata") throw new Refusal("Nest makes its instances");
  if (from === TRANSFORMER && readRules(decorator, "").every(({ kind }) => kind === "expose")) return;
  const packages = declaration ? [...packagesBehind(declaration)] : [from ?? ""];
  const isKnown = (one: string): boolean =>
    one.startsWith("@nestjs/") || (!!declaration && !isOfEitherLibrary(one));
  if (!packages.every(isKnown)) throw new Refusal(`what @${name} does to the class cannot be kept`);
}
