import { traditionalPattern } from "../helpers/languages.ts";
import { languages } from "./languages.ts";
import { inGeneralPlural } from "./plurals.ts";

type Table = Readonly<Record<string, string>>;

const PLACEHOLDER = /\{([\p{L}_][\p{L}\p{N}_.-]*)\}/gu;

const byLowerCaseTag = (tables: Readonly<Record<string, Table>>): ReadonlyMap<string, Table> =>
  new Map(Object.entries(tables).map(([tag, table]) => [tag.toLowerCase(), table]));

const BUILT_IN = byLowerCaseTag(languages);

/** Finds the template for a key in a language, among the user's and the built-in ones. */
export class Phrasebook {
  private readonly own: ReadonlyMap<string, Table>;
  private readonly searchOrders = new Map<string, readonly Table[]>();

  constructor(
    readonly locales: readonly string[],
    messages: Readonly<Record<string, Table>>,
  ) {
    this.own = byLowerCaseTag(messages);
  }

  get isCustomized(): boolean {
    return this.own.size > 0;
  }

  /** `keys` go from the most to the least exact. A user's template wins over a more exact built-in one. */
  template(locale: string, keys: readonly string[]): string | undefined {
    for (const table of this.tablesFor(locale)) {
      for (const key of keys) if (Object.hasOwn(table, key)) return table[key];
    }
    return undefined;
  }

  /** The user's templates for a language, with those that it falls back to. */
  ownTemplates(locale: string): Table {
    const keys = [...this.own.values()].flatMap((table) => Object.keys(table));
    return Object.fromEntries(
      keys.flatMap((key) => {
        const template = this.template(locale, [key]);
        return template === undefined ? [] : [[key, inGeneralPlural(template)]];
      }),
    );
  }

  /** Puts templates in place of the keys in a decorator's own message. Its `placeholders` stay. */
  expand(locale: string, message: string, placeholders: readonly string[]): string {
    return message.replace(PLACEHOLDER, (whole, key: string) =>
      placeholders.includes(key) ? whole : (this.template(locale, [key]) ?? whole),
    );
  }

  private tablesFor(locale: string): readonly Table[] {
    if (!this.searchOrders.has(locale)) {
      const tables = [...withFallbacks(locale), ...withFallbacks(this.locales[0]!), "en"]
        .flatMap((tag) => [this.own.get(tag), BUILT_IN.get(tag)])
        .filter((table) => table !== undefined);
      this.searchOrders.set(locale, tables);
    }
    return this.searchOrders.get(locale)!;
  }
}

/** "de-AT" gives "de-at" and "de". "zh-Hant" gives "zh-hant", "zh-tw" and "zh". */
export function withFallbacks(locale: string): string[] {
  const subtags = locale.toLowerCase().split(/[-_]/);
  const tags = subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join("-"));
  return traditionalPattern.test(locale) ? [...new Set([...tags.slice(0, -1), "zh-tw", "zh"])] : tags;
}

/** The placeholders that must be known. After a `$`, braces may also be plain text. */
export function placeholdersIn(template: string): string[] {
  return [...template.matchAll(PLACEHOLDER)]
    .filter((match) => template[match.index - 1] !== "$")
    .map((match) => match[1]!);
}

/** Splits a template into its text and what `valueOf` gives for each placeholder. Values are not read again. */
export function fill<T>(
  template: string,
  valueOf: (name: string) => readonly T[] | undefined,
): (string | T)[] {
  return template
    .split(PLACEHOLDER)
    .flatMap((part, index): readonly (string | T)[] =>
      index % 2 === 0 ? [part] : (valueOf(part) ?? [`{${part}}`]),
    );
}
