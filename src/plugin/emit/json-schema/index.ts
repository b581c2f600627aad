import type { Expression } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { formatKeywords } from "../../../checks/typed-text.ts";
import { isKnown } from "../../../checks/check.ts";
import { instantSchema } from "../../../checks/date-text.ts";
import type { Kind } from "../../../checks/kinds.ts";
import { elementsOf, expect, keysOf, presenceOf, type Expectation } from "../../model/expectation.ts";
import { isCollection, kindsOf, type Collection, type Shape, type Type } from "../../model/types.ts";
import { openOption, validIn, type CheckUse, type Use } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";
import { groupsOf } from "../values/groups.ts";
import { bigintText, numberText } from "../../../helpers/link/conversion.ts";
import { inGroups, withKeywords } from "../../../checks/helpers.generated.ts";
import { isCheckedApart, isNested, withArguments } from "../values/nested.ts";
import { forEachSetting } from "../values/open-options.ts";
import { beforeAnyChange, beforeChanges } from "./changes.ts";

export type Schema = Record<string, Piece>;

const NOTHING: Schema = { not: {} };
const JSON_KINDS: readonly Kind[] = ["string", "number", "boolean", "array"];

/**
 * What a schema describes: the data that `parse` takes, a value as its constraints get to see it, what
 * `JSON.stringify` makes of the result, or what a `toJSON` of ours does.
 */
export type Side = "input" | "checked" | "output" | "written";

/** Writes the JSON Schema of a value. `refer` gives that of another validator at run time. */
export class SchemaWriter {
  private readonly isResult: boolean;

  constructor(
    private readonly emitter: Emitter,
    private readonly refer: Piece,
    private readonly side: Side = "checked",
  ) {
    this.isResult = side === "output" || side === "written";
  }

  private isCode(schema: Piece): boolean {
    return this.emitter.writer.t.isNode(schema);
  }

  value(type: Type, uses: readonly Use[]): Piece {
    if (this.side !== "input") return this.settled(type, uses);
    const { js, any } = this.emitter.writer;
    const own = beforeChanges(type, uses);
    const schema = this.settled(own.type, own.uses);
    // Only the run tells whether a composed constraint from elsewhere changes the value, or what is in it.
    const changers = uses.flatMap((use) =>
      use.kind === "test" && use.mayChange ? js`${use.test}?.["~change"]` : [],
    );
    if (changers.length === 0) return schema;
    const open = beforeAnyChange(type, uses);
    return js`${any(...changers)} ? ${this.settled(open.type, open.uses)} : ${schema}`;
  }

  private settled(type: Type, allUses: readonly Use[]): Piece {
    const expectation = expect(type, allUses, true);
    const uses = allUses.filter(
      ({ groups }) => groups === undefined || !isKnown(groups) || groups.includes("default"),
    );
    const { shapes, inferred } = expectation;
    const { nullable } = presenceOf(type, allUses);
    if (shapes.some((shape) => shape.kind === "unseen")) {
      const schema = this.withChecks({}, uses, "string");
      const saysNothing = !this.isCode(schema) && Object.keys(schema).length === 0;
      if (nullable) return saysNothing ? {} : { anyOf: [schema, { type: "null" }] };
      if (type.isPresent || "enum" in schema) return schema;
      return this.isCode(schema)
        ? { allOf: [schema], not: { type: "null" } }
        : merge(schema as Schema, { not: { type: "null" } });
    }

    const literals = shapes.filter((shape) => shape.kind === "literal");
    const options = [
      ...[...new Set(literals.flatMap(kindsOf))].map((kind) => {
        const values = literals.flatMap(({ value }) =>
          typeof value !== kind ? [] : kind === "bigint" ? String(value) : value,
        );
        return this.withChecks({ type: kind === "bigint" ? "string" : kind, enum: values }, uses, kind);
      }),
      ...shapes
        .filter(
          (shape) =>
            shape.kind !== "literal" && (!inferred.has(shape) || JSON_KINDS.includes(shape.kind as Kind)),
        )
        .map((shape) => this.shape(shape, uses, expectation)),
    ];
    const [only, second] = options as (Schema | undefined)[];
    const isSimple =
      only &&
      !second &&
      !this.isCode(only) &&
      typeof only.type === "string" &&
      !["enum", "const", "not", "allOf", "anyOf"].some((key) => key in only);
    if (nullable && isSimple) return { ...only, type: [only.type, "null"] };
    if (nullable) options.push({ type: "null" });
    return options.length > 1 ? { anyOf: options } : (options[0] ?? NOTHING);
  }

  private shape(shape: Shape, uses: readonly Use[], expectation: Expectation): Piece {
    const { js } = this.emitter.writer;
    const referTo = (other: Shape): Piece =>
      js`${this.refer}(${other.kind === "class" ? withArguments(this.emitter, other, other.reference) : this.emitter.validatorOf(other, isCollection(other) ? validIn(uses) : undefined)})`;
    if (isNested(shape, expectation)) return referTo(shape);
    const [kind] = kindsOf(shape) as [Kind];
    if (this.side === "output" && (kind === "set" || kind === "map")) return { type: "object" };
    if (isCollection(shape)) {
      const isApart = isCheckedApart(shape) && !uses.some((use) => "uses" in use);
      const type = kind === "array" || kind === "set" ? "array" : "object";
      const elements = isApart
        ? { anyOf: (shape.alternatives ?? [shape]).map(referTo) }
        : this.elements(shape, uses, expectation);
      return this.withChecks({ type, ...elements }, uses, kind);
    }
    if (shape.kind === "string" && shape.format)
      return this.withChecks({ type: kind, ...formatKeywords(shape.format) }, uses, kind);
    if (kind === "date")
      return this.withChecks(
        { type: "string", ...(this.isResult ? { format: "date-time" } : instantSchema) },
        uses,
        kind,
      );
    if (kind === "bigint") return { type: "string", pattern: bigintText.source };
    if (JSON_KINDS.includes(kind)) return this.withChecks({ type: kind }, uses, kind);
    // Any other object may have a `toJSON`.
    if (this.isResult) return {};
    return kind === "object" ? this.withChecks({ type: kind }, uses, kind) : NOTHING;
  }

  private elements(shape: Collection, allUses: readonly Use[], { inferred }: Expectation): Schema {
    const { type, uses } = elementsOf(shape, allUses);
    if (inferred.has(shape) && uses.length === 0) return {};
    if (shape.tuple) {
      const { items, required, rest } = shape.tuple;
      const prefixItems = items().map((item) => this.item(item, uses));
      return {
        ...(prefixItems.length > 0 && { prefixItems }),
        minItems: required,
        items: rest ? this.item(rest(), uses) : false,
      };
    }
    if (shape.kind === "array" || shape.kind === "set") return { items: this.item(type, uses) };
    const keys = keysOf(shape, allUses);
    const { kinds, shapes } = expect(keys.type, keys.uses, true);
    const isAnyText =
      keys.uses.length === 0 &&
      shapes.some((one) => (one.kind === "string" && !one.format) || one.kind === "unseen");
    const names =
      kinds.includes("number") && !kinds.includes("string")
        ? { pattern: numberText.source }
        : this.value(keys.type, keys.uses);
    const required = type.optional ? undefined : shape.requiredKeys;
    return {
      ...(!isAnyText && { propertyNames: names }),
      additionalProperties: this.value(type, uses),
      ...(required && { required }),
    };
  }

  /** JSON writes `null` for an item that is undefined. */
  private item(type: Type, uses: readonly Use[]): Piece {
    return this.value(this.isResult && type.optional ? { ...type, nullable: true } : type, uses);
  }

  private withChecks(base: Schema, uses: readonly Use[], kind: Kind): Schema | Expression {
    const { js, node } = this.emitter.writer;
    const context = { ...this.emitter.hoisting.code, kinds: [kind] };
    const keywordsOf = (use: CheckUse): Schema => use.check.schema?.(use.args, kind, context) ?? {};
    let schema = base;
    const computed: Expression[] = [];
    for (const use of uses) {
      const isSelected =
        use.groups === undefined || isKnown(use.groups)
          ? undefined
          : js`${inGroups}(${groupsOf(this.emitter, use.groups)})`;
      const add = (keywords: Expression): number =>
        computed.push(isSelected ? js`${isSelected} ? ${keywords} : {}` : keywords);
      // A composed constraint describes plain JSON values, not the text or objects that others are read from.
      if (use.kind === "test" && use.form !== "function" && (JSON_KINDS.includes(kind) || kind === "set"))
        add(js`${use.test}?.["~schema"]?.()`);
      if (use.kind !== "check") continue;
      if (!isSelected && openOption(use) === undefined) schema = merge(schema, keywordsOf(use));
      else {
        add(
          forEachSetting(js, use, [kind], {
            settled: (one, makesSense) => node(makesSense ? keywordsOf(one) : NOTHING),
            choose: (condition, then, otherwise) => js`${condition} ? ${then} : ${otherwise}`,
          }),
        );
      }
    }
    return computed.reduce(
      (all: Schema | Expression, keywords) => js`${withKeywords}(${all}, ${keywords})`,
      schema,
    );
  }
}

/** Keywords that are taken already go under `allOf`. */
function merge(schema: Schema, keywords: Schema): Schema {
  const merged = { ...schema };
  for (const [key, value] of Object.entries(keywords)) {
    const refinesType = key === "type" && merged.type === "number" && value === "integer";
    const isStricter =
      /^(?:min|max)/.test(key) && typeof value === "number" && typeof merged[key] === "number";
    if (isStricter) merged[key] = Math[key.startsWith("min") ? "max" : "min"](value, merged[key] as number);
    else if (!(key in merged) || refinesType || merged[key] === value) merged[key] = value;
    else merged.allOf = [...((merged.allOf as Piece[] | undefined) ?? []), { [key]: value }];
  }
  return merged;
}
