import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { Argument, Check, Constant, Parameter } from "../../../checks/check.ts";
import { catalogue } from "../../../checks/index.ts";
import { leadingStatement, plainKey, rootName, unwrap } from "../../code/syntax-tree.ts";
import type { ComposedModel } from "../../model/module.ts";
import { flatten, isChange, mapUses, type TestUse, type Use } from "../../model/uses.ts";
import { ArgumentReader, COMMON_OPTIONS, type Given, type GivenOptions } from "./arguments.ts";
import { importedValue, isComposedImport } from "./composed-imports.ts";
import { NOT_CONSTANT } from "../constants.ts";
import { definitionOf } from "../declarations.ts";
import { membersRead, returnsBoolean } from "../constructors/flow.ts";
import { importedParts } from "./imported-parts.ts";
import { CHANGES, DECORATORS, EXPORTS, TRAITS } from "../imports.ts";
import { scopeAt } from "../names/scope.ts";
import type { Owner, Reader } from "../reader.ts";
import { readValid } from "./valid.ts";

/** A decorator, or an entry in a list of constraints, taken apart. */
export interface Application {
  node: t.Node;
  callee: t.Node;
  args: readonly t.Node[];
}

type Shared = Pick<Use, "message" | "groups">;

const isPathKey = (key: Constant): boolean => typeof key === "string" || typeof key === "number";
const BLAMED_PATH: Parameter = {
  expects: "a key or an array of keys",
  accepts: (value): value is Constant => (Array.isArray(value) ? value.every(isPathKey) : isPathKey(value)),
  syntax: ["array"],
};

export function applicationOf(node: t.Node): Application {
  const expression = unwrap(node.type === "Decorator" ? node.expression : node);
  if (expression.type !== "CallExpression") return { node, callee: expression, args: [] };
  return { node, callee: expression.callee, args: expression.arguments };
}

/** The uses that a decorator or list entry comes to, or `undefined` if it is not ours. */
export function readUses(reader: Reader, owner: Owner, node: t.Node, onClass = false): Use[] | undefined {
  const application = applicationOf(node);
  const exported = reader.imports.exportNamedBy(application.callee, owner.path);
  if (!exported) return readComposedByName(reader, owner, application, onClass);
  reader.understood.add(exported.mention);
  const { name } = exported;
  if (name === "constraint") return readList(reader, owner, application.args);
  if (!DECORATORS.includes(name) || name === "Validated") {
    const message =
      name === "Validated" ? "@Validated belongs on a class." : `\`${name}\` is not a constraint.`;
    if (EXPORTS.includes(name)) reader.diagnostics.add(node, message, "Remove it here.");
    return [];
  }
  if (TRAITS.includes(name)) {
    reader.diagnostics.add(
      node,
      `@${name} is about a whole member, so it cannot stand here.`,
      "Put it on the member.",
    );
    return [];
  }
  const args = new ArgumentReader(reader, owner, name);
  const uses = readBuiltIn(reader, owner, args, name, application, onClass);
  return args.failed ? [] : uses;
}

/** The entries of `Each(...)`, `constraint(...)` or a list in `rules`. */
export function readList(reader: Reader, owner: Owner, nodes: readonly t.Node[]): Use[] {
  return nodes.flatMap((node) => {
    const uses = readUses(reader, owner, node);
    const fix =
      "List constraints one by one. Wrap a test, or a composed constraint from another file, in `Is(...)`.";
    if (!uses) reader.diagnostics.add(node, "This is not a constraint that inlaid can see.", fix);
    return uses ?? [];
  });
}

export function readComposed(reader: Reader, path: NodePath<t.CallExpression>): ComposedModel | undefined {
  if (reader.composed.has(path.node)) return reader.composed.get(path.node);
  reader.composed.set(path.node, undefined);
  const model: ComposedModel = { kind: "composed", path, computed: [], uses: [] };
  if (path.node.arguments.length === 0) {
    reader.diagnostics.add(path.node, "`constraint` is given no constraints.", "List at least one.");
  }
  const { entries, shared } = splitOptions(
    new ArgumentReader(reader, model, "constraint"),
    path.node.arguments,
  );
  model.uses = share(readList(reader, model, entries), shared);
  reader.composed.set(path.node, model);
  return model;
}

function readBuiltIn(
  reader: Reader,
  owner: Owner,
  args: ArgumentReader,
  name: string,
  { node, args: nodes }: Application,
  onClass: boolean,
): Use[] {
  if (name === "Each" || name === "Keys") {
    const { entries, shared } = splitOptions(args, nodes);
    if (entries.length === 0)
      args.refuse(node, `@${name} is given no constraints.`, `Write @${name}(NotBlank), for example.`);
    return share(
      [{ kind: name === "Each" ? "each" : "keys", name, node, uses: readList(reader, owner, entries) }],
      shared,
    );
  }
  if (name === "When") return readWhen(reader, owner, args, node, nodes);
  const given = args.list(nodes);
  if (args.failed) return [];
  switch (name) {
    case "NotNull":
    case "Optional": {
      const kind = name === "NotNull" ? "notNull" : "optional";
      return [{ kind, name, node, ...sharedIn(args.options(COMMON_OPTIONS, given)) }];
    }
    case "Unchecked":
      args.none(given);
      return [{ kind: "unchecked", name, node }];
    case "Trim":
    case "ToLowerCase":
    case "ToUpperCase":
      args.none(given);
      return [{ kind: "change", name, node, method: CHANGES[name] }];
    case "Valid":
      return [readValid(reader, owner, args, node, given)];
    case "Is": {
      const [test, ...rest] = given;
      if (test?.value === NOT_CONSTANT) return readTest(reader, owner, args, node, test.node, rest, onClass);
      args.refuse(node, "@Is needs a function or a composed constraint.", "Write @Is((value) => ...).");
      return [];
    }
  }

  const check = (catalogue as Record<string, Check>)[name]!;
  const required = Object.entries(check.arguments ?? {});
  const values: Record<string, Argument<Constant>> = {};
  required.forEach(([key, parameter], index) => {
    const signature = `@${name}(${required.map(([other]) => other).join(", ")})`;
    if (given[index]) values[key] = args.argument(key, parameter, given[index]);
    else
      args.refuse(
        node,
        `@${name} is missing its argument \`${key}\`.`,
        `Write ${signature}, with ${parameter.expects}.`,
      );
  });
  const options = args.options({ ...check.options, ...COMMON_OPTIONS }, given.slice(required.length));
  const { message: _message, groups: _groups, ...own } = options.values;
  const uncertain = options.uncertain.filter((key) => key in own);
  return [{ kind: "check", name, node, check, args: { ...values, ...own }, uncertain, ...sharedIn(options) }];
}

function readWhen(
  reader: Reader,
  owner: Owner,
  args: ArgumentReader,
  node: t.Node,
  [first, ...rest]: readonly t.Node[],
): Use[] {
  const { entries, shared } = splitOptions(args, rest);
  const condition = args.function(node, first, "@When((self) => ..., NotNull)");
  if (condition && entries.length === 0)
    args.refuse(
      node,
      "@When is given no constraints.",
      "List them after the test, as in @When((self) => ..., NotNull).",
    );
  if (!condition) {
    // These are no second fault.
    for (const entry of first ? [first, ...entries] : []) readUses(reader, owner, entry);
    return [];
  }
  const reads = condition.source && membersRead(reader.t, condition.source, 0);
  const guarded = readList(reader, owner, entries).filter(
    (use) => !(use.borrowed && use.kind === "optional"),
  );
  return share([{ kind: "when", name: "When", node, test: condition.value, reads, guarded }], shared);
}

function readTest(
  reader: Reader,
  owner: Owner,
  args: ArgumentReader,
  node: t.Node,
  test: t.Node,
  rest: Given[],
  onClass: boolean,
  form: TestUse["form"] = "either",
): Use[] {
  const options = args.options(onClass ? { ...COMMON_OPTIONS, path: BLAMED_PATH } : COMMON_OPTIONS, rest);
  const shared = sharedIn(options);
  const parts = !onClass && shared.message === undefined && partsOf(reader, owner, test);
  if (parts) return share(parts, shared).map((use) => ({ ...use, node }));

  const imported = form === "either" ? importedValue(test, scopeAt(owner.path)) : undefined;
  const source =
    imported?.kind === "function" ? imported.node : (definitionOf(test, owner.path)?.node ?? unwrap(test));
  const use: TestUse = {
    kind: "test",
    name: "Is",
    node,
    test: args.compute("test", test),
    form,
    takesSelf: !onClass,
    ...shared,
  };
  const blamed = options.values.path;
  if (blamed !== undefined) use.path = (typeof blamed === "object" ? blamed : [blamed]) as TestUse["path"];
  if (reader.t.isFunction(source)) {
    if (source.async || source.generator) {
      const fix = "Return a boolean. Do asynchronous checks before you construct the object.";
      args.refuse(test, `The test of @Is cannot be ${source.async ? "async" : "a generator"}.`, fix);
    }
    use.form = "function";
    use.reads = membersRead(reader.t, source, onClass ? 0 : 1);
    use.takesSelf &&= use.reads?.length !== 0;
    use.isBoolean = returnsBoolean(reader.t, source);
  } else if (
    reader.t.isObjectExpression(source) ||
    reader.t.isArrayExpression(source) ||
    reader.t.isClass(source)
  ) {
    args.refuse(test, "@Is needs a function or a composed constraint.", "Write @Is((value) => ...).");
  }
  if (use.form !== "function" && !onClass) use.mayChange = mayChange(reader, owner, test);
  return [use];
}

/** Only the source of a composed constraint can show that it changes nothing. */
function mayChange(reader: Reader, owner: Owner, test: t.Node): boolean {
  const path = composedNamedBy(reader, owner, test);
  const imported = path ? undefined : importedValue(test, scopeAt(owner.path));
  const source = imported?.kind === "composed" ? imported.source : undefined;
  const parts = path
    ? readComposed(reader, path)?.uses
    : source && reader.foreign.partsOf(source.node, source.scope);
  return !parts || flatten(parts).some(isChange);
}

/** `@Username`, where the name is a composed constraint of this file or of a module in `constraintsFrom`. */
function readComposedByName(
  reader: Reader,
  owner: Owner,
  application: Application,
  onClass: boolean,
): Use[] | undefined {
  const { node, callee } = application;
  const scope = scopeAt(owner.path);
  const isFound = isComposedImport(callee, scope);
  const isImported = isFound || reader.imports.isFromConstraintsModule(callee, owner.path);
  if (!isImported && !composedNamedBy(reader, owner, callee)) return undefined;
  const args = new ArgumentReader(reader, owner, rootName(unwrap(callee)) ?? "Is");
  // With other arguments than options, the import is a function that makes a composed constraint.
  const isMade = isFound
    ? importedValue(callee, scope)!.kind === "function"
    : isImported && application.args.some((argument) => !isSharedOptions(argument));
  const test = isMade ? unwrap(node.type === "Decorator" ? node.expression : node) : callee;
  const rest = isMade ? [] : args.list(application.args);
  const uses = readTest(reader, owner, args, node, test, rest, onClass, "composed");
  return args.failed ? [] : uses;
}

function composedNamedBy(reader: Reader, owner: Owner, name: t.Node): NodePath<t.CallExpression> | undefined {
  let path = definitionOf(name, owner.path);
  for (const seen = new Set<t.Node>(); path?.isIdentifier() && !seen.has(path.node);) {
    seen.add(path.node);
    path = definitionOf(path.node, path);
  }
  if (!path?.isCallExpression()) return undefined;
  return reader.imports.exportNamedBy(path.node.callee, path)?.name === "constraint" ? path : undefined;
}

/** The parts of a composed constraint, which are woven in as if they had been written here. */
function partsOf(reader: Reader, owner: Owner, test: t.Node): Use[] | undefined {
  const { callee } = applicationOf(test);
  const isInline = reader.imports.exportNamedBy(callee, owner.path)?.name === "constraint";
  if (isInline) return readUses(reader, owner, test);
  const path = composedNamedBy(reader, owner, test);
  const parts = path
    ? leadingStatement(path) && readComposed(reader, path)?.uses
    : importedParts(reader, owner, test);
  return (
    parts &&
    mapUses(parts, (use) => {
      const isOverruled = parts.includes(use) && (use.kind === "optional" || use.kind === "notNull");
      return isOverruled || use.kind === "change" ? { ...use, borrowed: true } : use;
    })
  );
}

function isSharedOptions(node: t.Node): boolean {
  const isShared = (property: t.Node): boolean =>
    property.type === "ObjectProperty" &&
    Object.hasOwn(COMMON_OPTIONS, plainKey(property.key, property.computed) ?? "");
  return node.type === "ObjectExpression" && node.properties.every(isShared);
}

function splitOptions(
  args: ArgumentReader,
  nodes: readonly t.Node[],
): { entries: readonly t.Node[]; shared: Shared } {
  const last = nodes.at(-1);
  if (!last || unwrap(last).type !== "ObjectExpression") return { entries: nodes, shared: {} };
  return { entries: nodes.slice(0, -1), shared: sharedIn(args.options(COMMON_OPTIONS, args.list([last]))) };
}

function sharedIn({ values: { message, groups } }: GivenOptions): Shared {
  const isOnlyDefault = Array.isArray(groups) && groups.every((group) => group === "default");
  return { message, groups: isOnlyDefault ? undefined : groups } as Shared;
}

/** Gives a list's message and groups to the entries that have none. */
function share(uses: readonly Use[], { message, groups }: Shared): Use[] {
  return mapUses(uses, (use) => ({ ...use, message: use.message ?? message, groups: use.groups ?? groups }));
}
