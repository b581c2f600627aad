import type { Expression, Identifier } from "@babel/types";
import { isKnown } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import { withJson } from "../../../checks/helpers.generated.ts";
import { en } from "../../../messages/en.ts";
import { placeholdersIn, type Phrasebook } from "../../../messages/phrasebook.ts";
import type { Writer } from "../../code/writer.ts";
import type { Frame } from "./frame.ts";
import type { Expected, Message, Messages, Parts } from "./messages.ts";

/** A failure, as far as its issue goes. */
export interface Reason extends Omit<Message, "name" | "received"> {
  constraint: string;
  /** An empty value fails here too, with the template of these keys. */
  ifEmpty?: readonly string[];
  /** A param that only the run has may be a `bigint`. */
  takesBigInts?: boolean;
}

/** The `params` of an issue, if it has any. */
export function paramsValue({ js }: Writer, { params = {}, takesBigInts }: Reason): Piece {
  const mayBeBigInt = (value: Piece): boolean =>
    Array.isArray(value)
      ? value.some(mayBeBigInt)
      : typeof value === "bigint" || (takesBigInts === true && !isKnown(value as Expression));
  if (Object.keys(params).length === 0) return undefined;
  return Object.values(params).some(mayBeBigInt) ? js`${withJson}(${params})` : params;
}

const KINDS = ["string", "number", "bigint", "boolean", "array", "date", "set", "map", "object"];
export const REQUIRED = ["NotNull"];
export const NOT_NULL = ["NotNull.null", "NotNull"];

/**
 * Writes the functions that word a validator's issues. There is one for each built-in template, which a whole
 * application can share, so a check names it and hands it its params. Any other message is written in place.
 */
export class Explanations {
  constructor(
    private readonly writer: Writer,
    private readonly messages: Messages,
    private readonly phrasebook: Phrasebook,
  ) {}

  /** The function for a failure, and what it is to be given. */
  of(reason: Reason, value: Expression, frame: Frame): [explain: Expression, detail: Piece] {
    const { constraint, keys, own, params = {}, shapes, ifEmpty } = reason;
    const isBuiltIn =
      own === undefined &&
      !reason.said &&
      keys[0]! in en &&
      !this.showsValue(keys) &&
      !this.showsValue(ifEmpty ?? []);
    const given = paramsValue(this.writer, reason);
    if (isBuiltIn && !shapes && Object.entries(params).every(isPlainParam))
      return [this.template(keys[0]!), given];
    const kind = isBuiltIn && shapes && kindOf(shapes);
    if (kind === "literals") {
      const values = shapes!.map((shape) => shape.kind === "literal" && shape.value);
      return [this.writer.js`${this.type(kind, ifEmpty)}(${values})`, value];
    }
    if (kind) return [this.type(kind, ifEmpty), value];

    const [name, received, locale] = ["name", "received", "locale"].map((one) => frame.inner().local(one));
    const message = this.messages.text({ ...reason, name: [name!], received: received! }, locale);
    let result = this.writer.node(given ? [constraint, message, given] : [constraint, message]);
    if (ifEmpty) {
      const empty = this.messages.text({ keys: ifEmpty, name: [name!], received: received! }, locale);
      result = this.writer.js`${received} == null ? ${["NotNull", empty]} : ${result}`;
    }
    return [this.arrow([name!, received!, locale!], result), value];
  }

  /** For a value that is refused as a whole: it is no object, or lies too deep. */
  whole(constraint: "Type" | "Depth"): Identifier {
    const { js } = this.writer;
    return this.writer.shared(constraint === "Type" ? "noObject" : "tooDeep", () => {
      const shapes = [{ kind: "object", name: "" }] as const;
      const message = this.messages.text(
        { keys: [constraint], name: [js`name`], received: js`value`, shapes },
        js`locale`,
      );
      return this.arrow([js`name`, js`value`, js`locale`], js`[${constraint}, ${message}]`);
    });
  }

  private template(key: string): Identifier {
    const { js, member } = this.writer;
    return this.writer.shared(nameFor(key), () => {
      const parts = key.split(".");
      const keys = parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("."));
      const shown = (name: string): Parts => [
        name === "values" ? js`params.values.join(", ")` : member(js`params`, name),
      ];
      const message = this.messages.text(
        { keys, name: [js`name`], received: js`undefined`, shown },
        js`locale`,
      );
      return this.arrow([js`name`, js`params`, js`locale`], js`[${parts[0]}, ${message}, params]`, 2);
    });
  }

  /** Writes them all, for the module that an application shares. */
  declareAll(): void {
    for (const key of Object.keys(en))
      if (!key.startsWith("expected.") && key !== "Type" && key !== "Depth") this.template(key);
    for (const constraint of ["Type", "Depth"] as const) this.whole(constraint);
    for (const kind of [...KINDS, "literals"]) for (const keys of [REQUIRED, NOT_NULL]) this.type(kind, keys);
  }

  private type(kind: string, ifEmpty: readonly string[] = REQUIRED): Identifier {
    const { js } = this.writer;
    return this.writer.shared(nameFor(`${ifEmpty === NOT_NULL ? "notOptional" : "not"}.${kind}`), () => {
      const shapes = [
        kind === "literals" ? { kind, values: [js`values.join(", ")`] } : { kind },
      ] as Expected[];
      const [name, received] = [[js`name`], js`value`];
      const wrong = this.messages.text({ keys: ["Type"], name, received, shapes }, js`locale`);
      const empty = this.messages.text({ keys: ifEmpty, name, received }, js`locale`);
      const result = js`value == null ? ${["NotNull", empty]} : ${["Type", wrong]}`;
      const explain = this.arrow([js`name`, js`value`, js`locale`], result, 2);
      return kind === "literals" ? js`(values) => ${explain}` : explain;
    });
  }

  /** Without the last parameters, where they go unused. */
  private arrow(params: readonly Expression[], body: Expression, least = 1): Expression {
    const { t } = this.writer;
    const used = new Set<string>();
    t.traverseFast(body, (node) => void (node.type === "Identifier" && used.add(node.name)));
    const count = Math.max(least, params.findLastIndex((param) => used.has((param as Identifier).name)) + 1);
    return t.arrowFunctionExpression(
      params.slice(0, count).map((param) => t.cloneNode(param as Identifier)),
      body,
    );
  }

  private showsValue(keys: readonly string[]): boolean {
    const { phrasebook } = this;
    return (
      phrasebook.isCustomized &&
      phrasebook.locales.some((locale) =>
        placeholdersIn(phrasebook.template(locale, keys) ?? "").includes("received"),
      )
    );
  }
}

/** "Size.min.items" gives "sizeMinItems". */
function nameFor(key: string): string {
  const name = key.replace(/\.(.)/g, (_, first: string) => first.toUpperCase());
  return /^[A-Z]/.test(name) ? `explain${name}` : name;
}

/** Whether a template literal shows it as a message should. */
function isPlainParam([name, value]: [string, Piece]): boolean {
  const isPlain = (one: Piece): boolean => typeof one !== "object" && one !== undefined;
  return name === "values" ? Array.isArray(value) && value.every(isPlain) : isPlain(value);
}

function kindOf(shapes: readonly Expected[]): string | undefined {
  const [shape, other] = shapes;
  if (shape && shapes.every(({ kind }) => kind === "literal")) return "literals";
  if (!shape || other || "tuple" in shape || "format" in shape) return undefined;
  return shape.kind === "record" ? "object" : KINDS.find((kind) => kind === shape.kind);
}
