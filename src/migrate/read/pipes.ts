// The validation pipes: where they stand, and with which options.
import { dirname, sep } from "node:path";
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, plainKey, visit } from "../../plugin/code/syntax-tree.ts";
import type { Scope } from "../../plugin/read/names/scope.ts";
import type { Pipe } from "../model.ts";
import {
  constantOf,
  follow,
  functionOf,
  onlyResult,
  part,
  propertiesOf,
  type Expr,
} from "../project/expressions.ts";
import { isReference, originOf, packagesBehind, projectOf } from "../project/origins.ts";
import { attempt, Refusal } from "../refusal.ts";
import { isOfEitherLibrary } from "./rules.ts";

const TEST_FILE = /(?:[.-](?:spec|test|e2e)\.\w+$|[\\/](?:tests?|e2e|__tests__)[\\/])/;
const HARMLESS_TRANSFORM_OPTIONS = [
  "enableImplicitConversion",
  "exposeDefaultValues",
  "exposeUnsetFields",
  "enableCircularCheck",
];

/** Nest's defaults. */
export const DEFAULT_PIPE: Pipe = {
  place: "",
  path: "",
  transforms: false,
  whitelist: false,
  forbidsUnknown: false,
  convertsImplicitly: false,
  skipsUndefined: false,
  skipsNull: false,
  groups: [],
  always: false,
  strictGroups: false,
};

export class Pipes {
  /** Those that no decorator holds, and so are taken to serve a whole application. */
  private readonly global: Pipe[] = [];
  /** Each mention of Nest's own pipe as a value. */
  readonly stock: Expr[] = [];
  private readonly local = new Set<t.Node>();
  private readonly mentions = new Map<t.Node, Pipe>();

  /** Notes the pipes of a file. */
  find(scope: Scope): void {
    if (!scope.file.code.includes("Pipe")) return;
    visit(types, scope.node, (node, parent) => {
      if (node.type === "ImportDeclaration" || node.type === "ExportSpecifier" || types.isTSType(node))
        return false;
      const isName =
        node.type === "MemberExpression" || (node.type === "Identifier" && isReference(node, parent!));
      if (!isName || !nameOf(node, scope).endsWith("Pipe")) return true;
      const { from, name } = originOf(node, scope);
      const isBase = types.isClass(parent) && parent.superClass === node;
      const isMade = parent?.type === "NewExpression" && parent.callee === node;
      const isToken =
        parent?.type === "ObjectProperty" && plainKey(parent.key, parent.computed) === "provide";
      if (from === "@nestjs/common" && name === "ValidationPipe") this.stock.push({ node, scope });
      const pipe = !isBase && !isToken && readPipe({ node, scope }, isMade ? parent.arguments[0] : undefined);
      if (pipe) this.mentions.set(isMade ? parent : node, pipe);
      return false;
    });
  }

  /** The validation pipes among a decorator's arguments. */
  among(args: readonly Expr[]): Pipe[] {
    return args.flatMap((argument) => {
      const direct = this.mentions.has(argument.node) ? argument : follow(argument);
      const factory = direct.node.type === "CallExpression" && functionOf(part(direct, direct.node.callee));
      const node = (factory && onlyResult(factory.node)) || direct.node;
      this.local.add(node);
      return this.mentions.get(node) ?? [];
    });
  }

  /** Once the decorators of all routes are read. An application's own pipe counts before those of its tests. */
  settle(): void {
    const all = [...this.mentions].flatMap(([node, pipe]) => (this.local.has(node) ? [] : pipe));
    const real = all.filter(({ place }) => !TEST_FILE.test(`/${place.replace(/:\d+$/, "")}`));
    this.global.push(...(real.length > 0 ? real : all));
  }

  /** The application's pipes for a file: of several in a workspace, those that are nearest. */
  globalFor(path: string): Pipe[] {
    const folders = dirname(path).split(sep);
    const nearness = (pipe: Pipe): number => {
      const theirs = dirname(pipe.path).split(sep);
      const parting = folders.findIndex((name, index) => name !== theirs[index]);
      return parting < 0 ? folders.length : parting;
    };
    const best = Math.max(...this.global.map(nearness));
    return this.global.filter((pipe) => nearness(pipe) === best);
  }

  get isEmpty(): boolean {
    return this.mentions.size === 0;
  }
}

/** The name as it is exported, found without opening a file. */
function nameOf(node: t.Identifier | t.MemberExpression, scope: Scope): string {
  if (node.type === "MemberExpression") return plainKey(node.property, node.computed) ?? "";
  const declared = scope.own(node.name)[0]?.node;
  return declared?.type === "ImportSpecifier" ? plainKey(declared.imported, false)! : node.name;
}

/** Nothing, for a pipe that does not check classes. */
function readPipe(named: Expr, argument: t.Node | undefined): Pipe | undefined {
  const { node, scope } = named;
  const place = projectOf(scope).placeOf(node, scope);
  const options = attempt(() => optionsOf(named, argument && part(named, argument)));
  const read = options instanceof Map ? attempt(() => readOptions(options)) : options;
  if (!read) return undefined;
  const settings = read instanceof Refusal ? { problem: `the pipe at ${place} ${read.message}` } : read;
  return { ...DEFAULT_PIPE, ...settings, place, path: scope.file.path! };
}

function optionsOf(named: Expr, argument: Expr | undefined): Map<string, Expr> | undefined {
  const { from, name, declaration } = originOf(named.node, named.scope);
  if (
    (from === "@nestjs/common" && name === "ValidationPipe") ||
    (from === "inlaid" && name === "InlaidPipe")
  ) {
    const called = argument && follow(argument);
    const maker = called?.node.type === "CallExpression" && functionOf(part(called, called.node.callee));
    const made = maker && maker.node.params.length === 0 && onlyResult(maker.node);
    const options = propertiesOf(made ? part(maker, made) : argument);
    if (!options) throw new Refusal("has options that cannot be read");
    return options;
  }
  const foreign = new Refusal("is not Nest's own, and would not run inlaid's checks");
  if (from && /Validat/.test(name) && !/zod|joi|yup|valibot/i.test(from + name)) throw foreign;
  if (declaration?.node.type !== "ClassDeclaration") return undefined;

  const pipe = { node: declaration.node, scope: declaration.scope };
  const { superClass, body } = pipe.node;
  if (!superClass || superClass === named.node) {
    const readsClass = contains(types, body, (one) => types.isIdentifier(one, { name: "metatype" }));
    if (readsClass && [...packagesBehind(declaration)].some(isOfEitherLibrary)) throw foreign;
    return undefined;
  }
  // A subclass that only hands options on is as good as its base.
  const [only, more] = body.body;
  const [statement, further] = types.isClassMethod(only, { kind: "constructor" }) ? only.body.body : [];
  const call = statement?.type === "ExpressionStatement" ? statement.expression : undefined;
  const handed = call?.type === "CallExpression" && call.callee.type === "Super" ? call.arguments : undefined;
  const options = optionsOf(part(pipe, superClass), only ? handed?.[0] && part(pipe, handed[0]) : argument);
  if (options && only && (!handed || more || further)) throw new Refusal("overrides Nest's own");
  return options;
}

function readOptions(options: ReadonlyMap<string, Expr>): Partial<Pipe> {
  const transform = propertiesOf(options.get("transformOptions"));
  if (!transform) throw new Refusal("has transformOptions that cannot be read");
  const unmatched = [
    ...["expectedType", "validatorPackage", "transformerPackage"].filter((name) => options.has(name)),
    ...[...transform].flatMap(([name, value]) =>
      HARMLESS_TRANSFORM_OPTIONS.includes(name) || [false, "exposeAll"].includes(constantOf(value) as string)
        ? []
        : name,
    ),
  ];
  if (unmatched[0]) throw new Refusal(`sets \`${unmatched[0]}\`, which has no counterpart`);
  const value = (name: string, among = options): unknown => {
    const found = constantOf(among.get(name));
    if (typeof found === "symbol") throw new Refusal(`computes its option \`${name}\``);
    return found;
  };
  const groups = value("groups");
  return {
    transforms: options.has("transform") && constantOf(options.get("transform")) !== false,
    whitelist: Boolean(value("whitelist")),
    forbidsUnknown: Boolean(value("whitelist") && value("forbidNonWhitelisted")),
    convertsImplicitly: Boolean(value("enableImplicitConversion", transform)),
    skipsUndefined: Boolean(value("skipUndefinedProperties") || value("skipMissingProperties")),
    skipsNull: Boolean(value("skipNullProperties") || value("skipMissingProperties")),
    groups: Array.isArray(groups) ? groups.map(String) : [],
    always: Boolean(value("always")),
    strictGroups: Boolean(value("strictGroups")),
  };
}
