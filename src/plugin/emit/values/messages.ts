import type { Expression, TemplateElement } from "@babel/types";
import type { Argument } from "../../../checks/check.ts";
import type { Piece } from "../../../checks/code.ts";
import { traditionalPattern } from "../../../helpers/languages.ts";
import { fill, placeholdersIn, withFallbacks, type Phrasebook } from "../../../messages/phrasebook.ts";
import { splitAtCountedWords, type CountedWord } from "../../../messages/plurals.ts";
import type { Writer } from "../../code/writer.ts";
import type { Shape } from "../../model/types.ts";
import { asTraditional, fillIn, show, translate } from "../../../checks/helpers.generated.ts";

/** Text, some of which is only known at run time. */
export type Parts = readonly (string | Expression)[];

export interface Message {
  /** Where to find the template, unless the decorator gives its `own`. */
  keys: readonly string[];
  own?: Argument<string>;
  /** What a test has returned. A string takes the place of the message. */
  said?: Expression;
  name: Parts;
  received: Expression;
  params?: Record<string, Piece>;
  /** In place of `params`, where only the run has them. */
  shown?(placeholder: string): Parts;
  /** For `{expected}`. */
  shapes?: readonly Expected[];
}

export type Expected = Shape | { kind: "alternative" } | { kind: "literals"; values: Parts };

/** Writes messages as string expressions. */
export class Messages {
  constructor(
    private readonly writer: Writer,
    private readonly phrasebook: Phrasebook,
  ) {}

  /** In the constructors' language, or in the one that `locale` holds at run time. */
  text(message: Message, locale?: Expression): Expression {
    const { said } = message;
    const text = this.translated(locale, (tag) => this.inLanguage(message, tag));
    return said ? this.writer.js`(typeof ${said} === "string" && ${said}) || ${text}` : text;
  }

  label(text: Argument<string>, locale?: Expression): Parts {
    const { phrasebook, writer } = this;
    const inLanguage = (tag: string): Expression =>
      typeof text === "string"
        ? writer.node(phrasebook.expand(tag, text, []))
        : writer.call(fillIn, [text, {}, this.ownTemplates(tag)]);
    const isFixed = typeof text === "string" ? placeholdersIn(text).length === 0 : !phrasebook.isCustomized;
    const label = this.translated(isFixed ? undefined : locale, inLanguage);
    return [label.type === "StringLiteral" ? label.value : label];
  }

  private translated(locale: Expression | undefined, inLanguage: (tag: string) => Expression): Expression {
    const { js, once } = this.writer;
    const { locales } = this.phrasebook;
    if (!locale || locales.length === 1) return inLanguage(locales[0]!);
    const tags = locales.map((tag) => withFallbacks(tag)[0]!);
    const traditional = tags.filter((tag) => traditionalPattern.test(tag));
    const wanted =
      traditional.length > 0 ? js`${asTraditional}(${locale}, ${once("traditional", traditional)})` : locale;
    return js`${translate}(${wanted}, ${once("locales", tags)}, ${locales.map(inLanguage)})`;
  }

  private ownTemplates(locale: string): Expression | undefined {
    const { phrasebook, writer } = this;
    return phrasebook.isCustomized ? writer.once("templates", phrasebook.ownTemplates(locale)) : undefined;
  }

  private inLanguage(message: Message, locale: string): Expression {
    const { keys, own, name, received, params = {} } = message;
    const { js } = this.writer;
    const placeholders = ["name", "received", ...Object.keys(params)];
    const template =
      typeof own === "string"
        ? this.phrasebook.expand(locale, own, placeholders)
        : this.phrasebook.template(locale, keys)!;
    const valueOf = (placeholder: string): Parts | undefined => {
      if (placeholder === "name") return name;
      if (placeholder === "received") return this.shown(received);
      if (placeholder === "expected" && message.shapes) return this.expected(message.shapes, locale);
      return Object.hasOwn(params, placeholder)
        ? this.shown(params[placeholder])
        : message.shown?.(placeholder);
    };
    const parts = splitAtCountedWords(template).flatMap((part) =>
      typeof part === "string" ? fill(part, valueOf) : this.agreeing(part, valueOf(part.placeholder)?.[0]),
    );
    if (own === undefined || typeof own === "string") return this.join(parts);
    const values = { name: this.join(name), received, ...params };
    const filled = this.writer.call(fillIn, [own, values, this.ownTemplates(locale)]);
    return js`${own} == null ? ${this.join(parts)} : ${filled}`;
  }

  private agreeing({ rule, forms }: CountedWord, count: string | Expression = ""): string | Expression {
    if (typeof count === "string") return rule.choose(count, ...forms);
    const { t, node } = this.writer;
    return t.callExpression(
      node(rule.helper),
      [count, ...forms].map((argument) => node(argument)),
    );
  }

  private shown(value: Piece): Parts {
    if (Array.isArray(value))
      return value.flatMap((item: Piece, index) => [index > 0 ? ", " : "", ...this.shown(item)]);
    const isConstant = typeof value !== "object" || value === null || value instanceof RegExp;
    return [isConstant ? String(value) : this.writer.js`${show}(${value})`];
  }

  private expected(shapes: readonly Expected[], locale: string): Parts {
    const phrase = (key: string, values: Record<string, Parts> = {}): Parts =>
      fill(this.phrasebook.template(locale, [`expected.${key}`])!, (name) => values[name]);
    const literals = shapes.flatMap((shape) => (shape.kind === "literal" ? [shape.value] : []));
    const phrases = shapes.flatMap((shape): Parts[] => {
      if (shape.kind === "literal" || shape.kind === "unseen") return [];
      if (shape.kind === "literals") return [phrase("literals", { values: shape.values })];
      if (shape.kind === "class") return [phrase("instance", { class: [shape.name] })];
      if (shape.kind === "string" && shape.format) return [phrase("format", { format: [shape.format.text] })];
      if (shape.kind !== "array" || !shape.tuple)
        return [phrase(shape.kind === "record" ? "object" : shape.kind)];
      const { required, items, rest } = shape.tuple;
      const length = rest ? `${required}+` : [...new Set([required, items().length])].join("-");
      return [phrase("tuple", { length: [length] })];
    });
    if (literals.length > 0) phrases.push(phrase("literals", { values: this.shown(literals) }));
    const distinct = [...new Map(phrases.map((parts) => [parts.join(""), parts])).values()];
    return distinct.length === 0
      ? ["null"]
      : distinct.reduce((first, second) => phrase("or", { first, second }));
  }

  join(parts: Parts): Expression {
    const texts = [""];
    const expressions: Expression[] = [];
    for (const part of parts) {
      if (typeof part === "string") texts[texts.length - 1] += part;
      else {
        expressions.push(this.writer.node(part));
        texts.push("");
      }
    }
    if (expressions.length === 0) return this.writer.node(texts[0]);
    return {
      type: "TemplateLiteral",
      expressions,
      quasis: texts.map((text, i) => quasi(text, i === expressions.length)),
    };
  }
}

function quasi(cooked: string, tail: boolean): TemplateElement {
  const raw = cooked
    .replace(/[\\`]|\$(?=\{)/g, "\\$&")
    .replace(
      /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]|<(?=\/script|!--)/giu,
      (unsafe) => `\\u{${unsafe.codePointAt(0)!.toString(16)}}`,
    );
  return { type: "TemplateElement", value: { raw, cooked }, tail };
}
