import type { Expression, Node } from "@babel/types";
import type { Piece } from "../../../checks/code.ts";
import { fingerprint } from "../../code/writer.ts";
import { presenceOf } from "../../model/expectation.ts";
import type { Doc, Slot } from "../../model/module.ts";
import { literalsIn } from "../../model/types.ts";
import type { Emitter } from "../emitter.ts";
import type { Plan } from "../validators/plan.ts";
import { untouchedValue } from "../values/convert.ts";
import { SchemaWriter, type Schema, type Side } from "./index.ts";
import { isAlwaysWritten, ownProperties } from "./members.ts";

/** The schema of a validator, for the side that `refer` asks for. What the sides share is written once. */
export function schemaOfPlan(emitter: Emitter, plan: Plan, refer: Expression): Expression {
  const { js, node } = emitter.writer;
  const [input, output, written] = (["input", "output", "written"] as const).map((side) =>
    new PlanWriter(emitter, plan, refer, side).write(),
  );
  const asksForOutput = js`${refer}.output`;
  const asksForWritten = js`${refer}.written`;
  const same = (a: Piece, b: Piece): boolean => fingerprint(node(a)) === fingerprint(node(b));

  const join = (all: Piece[], isWhole = false): Piece => {
    const [first, second, third] = all;
    if (same(first, second) && same(first, third)) return first;
    if (all.every((one) => isKeywords(emitter, one))) {
      const keys = [...new Set(all.flatMap((one) => Object.keys(one as Schema)))];
      // Helpers that add to a schema would take an undefined keyword for one that is there.
      const isShared = (key: string): boolean =>
        all.every((one) => key in (one as Schema)) ||
        (isWhole && ["required", "additionalProperties"].includes(key));
      if (keys.every(isShared))
        return Object.fromEntries(keys.map((key) => [key, join(all.map((one) => (one as Schema)[key]))]));
    }
    if (same(first, third)) return js`${asksForOutput} && !${asksForWritten} ? ${second} : ${first}`;
    const result = same(second, third) ? second : js`${asksForWritten} ? ${third} : ${second}`;
    return js`${asksForOutput} ? ${result} : ${first}`;
  };
  return node(join([input, output, written], true));
}

function isKeywords({ writer }: Emitter, piece: Piece): piece is Schema {
  return typeof piece === "object" && piece !== null && !Array.isArray(piece) && !writer.t.isNode(piece);
}

function isJson(value: unknown): boolean {
  return Array.isArray(value)
    ? value.every(isJson)
    : value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value);
}

class PlanWriter {
  private readonly values: SchemaWriter;
  /** It describes the properties of an instance, which need not be its inputs. */
  private readonly isOfInstance: boolean;

  constructor(
    private readonly emitter: Emitter,
    private readonly plan: Plan,
    refer: Expression,
    private readonly side: Side,
  ) {
    this.values = new SchemaWriter(emitter, refer, side);
    this.isOfInstance = side === "output" && plan.owner !== undefined;
  }

  write(): Piece {
    const { plan, isOfInstance } = this;
    const slots = isOfInstance ? ownProperties(plan.owner!.model) : plan.slots.filter((slot) => slot.isInput);
    const schema =
      !plan.isScalar || isOfInstance ? this.object(slots) : slots[0] ? this.member(slots[0]) : {};
    const owner = slots.map(({ node }) => this.docOf(node)?.owner).find((one) => one?.name === plan.name);
    return this.described(schema, plan.owner ? this.docOf(plan.owner.model.path.node) : owner?.doc);
  }

  private object(slots: readonly Slot[]): Schema {
    const { rest, owner } = this.plan;
    const isClosed = this.emitter.options.rejectsUnknown && !this.isOfInstance;
    const required = slots.filter((slot) => this.isRequired(slot)).map((slot) => slot.name);
    const tags = (isClosed && owner?.model.constants) || [];
    return {
      type: "object",
      properties: {
        ...Object.fromEntries(
          tags.flatMap(({ name, type }) =>
            slots.some((slot) => slot.name === name) || !isJson(literalsIn(type)![0]!.value)
              ? []
              : [[name, { const: literalsIn(type)![0]!.value }]],
          ),
        ),
        ...Object.fromEntries(slots.map((slot) => [slot.name, this.member(slot)])),
      },
      ...(required.length > 0 && { required }),
      ...(rest
        ? { additionalProperties: this.values.value(rest.element(), []) }
        : isClosed && { additionalProperties: false }),
    };
  }

  private isRequired(slot: Slot): boolean {
    // Only a class's own constructor applies an initial value.
    if (this.side !== "input")
      return isAlwaysWritten(this.plan.owner ? slot : { ...slot, initial: undefined });
    if (slot.mayBeLeftOut || presenceOf(slot.type, slot.uses).optional) return false;
    return !this.emitter.options.coerce || untouchedValue(slot) === undefined;
  }

  private member(slot: Slot): Piece {
    const { type, uses, literalDefault, transforms, held, name, node } = slot;
    const anything = presenceOf(type, uses).nullable ? {} : { not: { type: "null" } };
    let schema = transforms && this.side === "input" ? anything : this.values.value(type, uses);
    if (literalDefault && isJson(literalDefault.value) && slot.isInput && isKeywords(this.emitter, schema))
      schema = { ...schema, default: literalDefault.value };
    const field = this.plan.owner?.model.fields.find((one) => one.name === (held?.name ?? name));
    return this.described(schema, { ...this.docOf(field?.node), ...this.docOf(node) });
  }

  private docOf(node: Node | undefined): Doc | undefined {
    return node && this.emitter.module.docOf?.(node);
  }

  private described(schema: Piece, { description, deprecated }: Doc = {}): Piece {
    if (!description && !deprecated) return schema;
    const notes = { ...(description && { description }), ...(deprecated && { deprecated }) };
    return isKeywords(this.emitter, schema)
      ? { ...schema, ...notes }
      : this.emitter.writer.js`Object.assign({}, ${schema}, ${notes})`;
  }
}
