import type { Expression, Identifier, Statement } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { isKind } from "../../../checks/kinds.ts";
import { contains } from "../../code/syntax-tree.ts";
import { elementsOf, keysOf, type Expectation } from "../../model/expectation.ts";
import { isCollection, type Collection, type Shape, type Type } from "../../model/types.ts";
import { flatten, validIn, type Use } from "../../model/uses.ts";
import type { Frame, Subject } from "./frame.ts";
import { pathKey } from "../../../checks/helpers.generated.ts";
import { checkNested, isCheckedApart } from "./nested.ts";
import { when } from "../../code/statements.ts";
import { checkValue, isOfShape } from "./walk.ts";

/** Goes through the elements of a value that has passed as one of `shapes`. */
export function checkElements(
  frame: Frame,
  subject: Subject,
  { deep, inferred }: Expectation,
  shapes: readonly Shape[],
  allUses: readonly Use[],
): Statement[] {
  const { sink } = frame;
  const uses = allUses.filter(
    (use) => !("uses" in use) || use.groups === undefined || sink.selects(use.groups) !== false,
  );
  const hasRules = uses.some((use) => "uses" in use);
  const holders = shapes.filter((shape) => isCollection(shape) || (shape.kind === "typedArray" && hasRules));
  if ((!deep && !hasRules) || holders.length === 0) return [];

  const buildsElements = flatten(uses).some((use) => use.kind === "valid");
  if (holders.length > 1 && holders.every((shape) => inferred.has(shape)) && !buildsElements) {
    return new Loop(frame, subject, holders[0]!, uses, false).overAnyCollection();
  }
  // A constructor looks at elements only where a constraint is about them.
  const needsRun = sink.mayLackRun && !hasRules && !buildsElements;
  const within = needsRun ? frame.withRun() : frame;
  const all = holders.reduceRight((rest: Statement[], shape) => {
    const isApart = isCollection(shape) && !hasRules && isCheckedApart(shape);
    const checks = isApart
      ? []
      : new Loop(within, subject, shape, uses, deep && !inferred.has(shape)).write();
    // A loop sees the elements of several shapes as one union, so which shape they form is still to be asked.
    if (isCollection(shape) && deep && (isApart || shape.alternatives)) {
      checks.push(...checkNested(within, subject, shape.alternatives ?? [shape], validIn(uses)));
    }
    const isOnlyShapeLeft = rest.length === 0 && holders.length === shapes.length && shape === holders.at(-1);
    return when(isOnlyShapeLeft || isOfShape(frame, subject.value, shape), checks, rest);
  }, []);
  return when(!needsRun || frame.emitter.writer.node(sink.run), all);
}

/** One loop over one kind of collection. */
class Loop {
  private readonly body: Frame;
  private readonly item: Identifier;

  constructor(
    private readonly frame: Frame,
    private readonly subject: Subject,
    private readonly shape: Shape,
    private readonly uses: readonly Use[],
    /** Whether elements are checked against their type even without a constraint. */
    private readonly deep: boolean,
  ) {
    this.body = frame.inner();
    this.item = this.body.local("item");
  }

  write(): Statement[] {
    const { shape } = this;
    if (shape.kind === "set") return this.overSet();
    if (shape.kind === "map") return this.overMap(shape);
    if (shape.kind === "record") return this.overRecord(shape);
    return shape.kind === "array" && shape.tuple ? this.overTuple(shape.tuple) : this.overArray(0);
  }

  /** Where no type says which collection it is, one loop serves them all. */
  overAnyCollection(): Statement[] {
    const { writer } = this.frame.emitter;
    const { js, statements } = writer;
    const { value } = this.subject;
    const [items, keys] = [this.frame.local(`${value.name}Items`), this.frame.local(`${value.name}Keys`)];
    const i = this.body.local("i");
    const checks = this.check(js`${keys} ? ${pathKey}(${keys}[${i}]) : ${i}`);
    if (checks.length === 0) return [];
    const named = this.frame.sink.explains
      ? statements`const ${keys} = ${isKind(value, "map", writer)} && Array.from(${value}.keys());`
      : [];
    return statements`
      const ${items} = Array.isArray(${value}) ? ${value} : Array.from(${value}.values());
      ${named};
      for (let ${i} = 0; ${i} < ${items}.length; ${i}++) {
        const ${this.item} = ${items}[${i}];
        ${checks};
      }`;
  }

  private overArray(from: number, type?: Type): Statement[] {
    const i = this.body.local("i");
    const checks = this.atKey(i, type);
    if (checks.length === 0) return [];
    return this.frame.emitter.writer
      .statements`for (let ${i} = ${from}; ${i} < ${this.subject.value}.length; ${i}++) { ${checks}; }`;
  }

  private overTuple({ items, rest }: NonNullable<Collection["tuple"]>): Statement[] {
    const { frame, subject, shape, uses, deep } = this;
    const fixed = items().flatMap((type, index) => {
      const checks = new Loop(frame, subject, shape, uses, deep).atKey(index, type);
      return checks.length === 0 ? [] : frame.emitter.writer.statements`{ ${checks}; }`;
    });
    return rest ? [...fixed, ...this.overArray(items().length, rest())] : fixed;
  }

  private overRecord(shape: Collection): Statement[] {
    const { sink, emitter } = this.frame;
    const { js, statements } = emitter.writer;
    const { value } = this.subject;
    const key = this.body.local("key");
    const hasKeyType = shape.key!().shapes.every((one) => one.kind === "literal" || "format" in one);
    const checks = [...this.checkKey(shape, key, key, this.deep && hasKeyType), ...this.atKey(key)];
    const required = this.deep && !shape.element().optional ? (shape.requiredKeys ?? []) : [];
    return [
      ...required.flatMap((name) => {
        const failure = {
          constraint: "NotNull",
          keys: ["NotNull"],
          node: this.subject.node,
          isStructural: true,
        };
        const absent = { ...this.at(name), value: emitter.writer.t.identifier("undefined") };
        return when(js`!Object.keys(${value}).includes(${name})`, sink.fail(this.frame, absent, failure));
      }),
      // An engine goes through `for ... in` without making a list of the keys.
      ...(checks.length === 0
        ? []
        : statements`
        for (const ${key} in ${value}) {
          if (!Object.prototype.hasOwnProperty.call(${value}, ${key})) continue;
          ${checks};
        }`),
    ];
  }

  private overSet(): Statement[] {
    const { js, statements } = this.frame.emitter.writer;
    const i = this.frame.local("index");
    const checks = this.check(i);
    if (checks.length === 0) return [];
    const count = this.frame.sink.explains;
    return [
      ...(count ? statements`let ${i} = 0;` : []),
      ...this.rebuilding(
        js`new Set()`,
        (built) => js`${built}.add(${this.item})`,
        [this.item],
        (keep) => this.forEachItem([...checks, ...keep, ...(count ? statements`${i}++;` : [])]),
      ),
    ];
  }

  private overMap(shape: Collection): Statement[] {
    const { t, js } = this.frame.emitter.writer;
    const key = this.body.local("key");
    const checks = [
      ...this.checkKey(shape, key, js`${pathKey}(${key})`, this.deep),
      ...this.check(js`${pathKey}(${key})`),
    ];
    if (checks.length === 0) return [];
    const { value } = this.subject;
    const isBuilt = this.body.declarationKind(key, this.item) === "let";
    const needsKey =
      isBuilt || checks.some((line) => contains(t, line, (node) => t.isIdentifier(node, { name: key.name })));
    // Keys and values are read side by side, since an entry would be an array to allocate.
    const keys = needsKey ? this.frame.local(`${value.name}Keys`) : undefined;
    const readKey = keys ? [this.body.declare(key, js`${keys}.next().value`)] : [];
    return [
      ...(keys ? [this.frame.declare(keys, js`${value}.keys()`)] : []),
      ...this.rebuilding(
        js`new Map()`,
        (built) => js`${built}.set(${key}, ${this.item})`,
        [key, this.item],
        (keep) => this.forEachItem([...readKey, ...checks, ...keep]),
      ),
    ];
  }

  /** Not `for ... of`, which compilers may turn into a loop over indices that finds nothing in a `Set` or `Map`. */
  private forEachItem(body: Statement[]): Statement {
    const { js, statements } = this.frame.emitter.writer;
    const [items, next] = [this.body.local("values"), this.body.local("next")];
    return statements`
      for (let ${items} = ${this.subject.value}.values(), ${next}; !(${next} = ${items}.next()).done; ) {
        ${this.body.declare(this.item, js`${next}.value`)};
        ${body};
      }`[0]!;
  }

  /** A `Set` or `Map` whose elements are built is filled anew, since they cannot be swapped in place. */
  private rebuilding(
    empty: Expression,
    add: (built: Identifier) => Expression,
    variables: Identifier[],
    loop: (keep: Statement[]) => Statement,
  ): Statement[] {
    const { frame } = this;
    const { statements, node } = frame.emitter.writer;
    const { parse } = frame.sink;
    if (!parse || this.body.declarationKind(...variables) === "const") return [loop([])];
    const built = frame.local(`${this.subject.value.name}Built`);
    return [
      ...statements`const ${built} = ${parse} && ${empty};`,
      loop(statements`if (${parse}) ${add(built)};`),
      ...when(node(parse), frame.assign(this.subject.value, built)),
    ];
  }

  /** Reads `value[key]`, checks it, and stores what was built from it in the copy that `parse` has made. */
  private atKey(key: Identifier | number, type?: Type): Statement[] {
    const { js, statements } = this.frame.emitter.writer;
    const { parse } = this.frame.sink;
    const checks = this.check(key, type);
    if (checks.length === 0) return [];
    const place = js`${this.subject.value}[${key}]`;
    const isBuilt = parse && this.body.declarationKind(this.item) === "let";
    const store = isBuilt ? statements`if (${parse} && ${this.item} != null) ${place} = ${this.item};` : [];
    return [this.body.declare(this.item, place), ...checks, ...store];
  }

  private check(key: Piece, own?: Type): Statement[] {
    const { type, uses } = elementsOf(this.shape, this.uses);
    return this.deep || uses.length > 0 ? checkValue(this.body, this.at(key), own ?? type, uses) : [];
  }

  private checkKey(shape: Collection, key: Identifier, name: Piece, checksType: boolean): Statement[] {
    const { type, uses } = keysOf(shape, this.uses);
    return checksType || uses.length > 0
      ? checkValue(this.body, { ...this.at(name), value: key }, type, uses)
      : [];
  }

  private at(key: Piece): Subject {
    const { path, name } = this.subject;
    const shown = typeof key === "object" ? (key as Expression) : String(key);
    return {
      ...this.subject,
      value: this.item,
      mayBeLeftOut: false,
      isTyped: false,
      path: [...path, key],
      name: [...name, "[", shown, "]"],
    };
  }
}
