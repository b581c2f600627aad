import { catalogue } from "../checks/index.ts";
import type { Check } from "../checks/check.ts";
import { languages } from "../messages/languages.ts";
import { Phrasebook, placeholdersIn, withFallbacks } from "../messages/phrasebook.ts";
import { nearest, suggest } from "./diagnostics.ts";
import type { Options } from "./options.ts";

/** The options, checked and completed. */
export interface Settings {
  phrasebook: Phrasebook;
  errorClass: Options["errorClass"];
  constraintsFrom: readonly string[];
  followImports: Options["followImports"];
  descriptions: boolean;
}

const OPTION_NAMES = [
  "locales",
  "messages",
  "errorClass",
  "constraintsFrom",
  "followImports",
  "descriptions",
];
const NAME = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;

export function settle(options: Options): Settings {
  for (const name of Object.keys(options)) {
    if (!OPTION_NAMES.includes(name)) refuse(`unknown option \`${name}\`. ${suggest(name, OPTION_NAMES)}`);
  }
  const { locales = ["en"], messages = {}, errorClass, constraintsFrom = [], followImports } = options;

  if (!isTable(messages, (table) => isTable(table, (template) => typeof template === "string"))) {
    refuse('`messages` must hold templates by language, such as { de: { NotBlank: "..." } }.');
  }
  for (const [locale, table] of Object.entries(messages)) {
    for (const [key, template] of Object.entries(table))
      checkTemplate(`messages.${locale}.${key}`, key, template);
  }

  if (!isTextList(locales) || locales.length === 0) refuse('`locales` must be a list such as ["en", "de"].');
  const known = [...Object.keys(languages), ...Object.keys(messages)].map((tag) => tag.toLowerCase());
  for (const locale of locales) {
    if (withFallbacks(locale).some((tag) => known.includes(tag))) continue;
    refuse(
      `there are no messages for the locale "${locale}". Add them under \`messages\`, or use: ${known.join(", ")}.`,
    );
  }

  if (errorClass !== undefined && !isErrorClass(errorClass)) {
    refuse('`errorClass` must be the name of a global, such as "RangeError", or { from, name }.');
  }
  if (!isTextList(constraintsFrom)) refuse("`constraintsFrom` must be a list of module specifiers.");
  if (followImports !== undefined && typeof followImports !== "boolean")
    refuse("`followImports` must be true or false.");
  const { descriptions = false } = options;
  if (typeof descriptions !== "boolean") refuse("`descriptions` must be true or false.");

  return {
    phrasebook: new Phrasebook(locales, messages),
    errorClass,
    constraintsFrom,
    followImports,
    descriptions,
  };
}

/** Catches what is wrong wherever the template is used. The rest is checked at each use. */
function checkTemplate(place: string, key: string, template: string): void {
  const english = Object.entries(languages.en!);
  const family = key.split(".")[0]!;
  const related = english.filter(([name]) => name.split(".")[0] === family);
  if (related.length === 0) {
    const meant = /^[A-Z]\w+$/.test(key) && nearest(key, Object.keys(languages.en!));
    if (meant)
      refuse(
        `\`${place}\` names no constraint. Did you mean \`${meant}\`? Start a key of your own in lower case.`,
      );
    return;
  }
  const check = (catalogue as Record<string, Check | undefined>)[family];
  const known = [
    ...new Set([
      "name",
      "received",
      ...related.flatMap(([, text]) => placeholdersIn(text)),
      ...Object.keys({ ...check?.arguments, ...check?.options }),
    ]),
  ];
  for (const name of placeholdersIn(template)) {
    if (!known.includes(name))
      refuse(`\`${place}\` has the unknown placeholder {${name}}. ${suggest(name, known)}`);
  }
}

function isErrorClass(value: unknown): boolean {
  if (typeof value === "string") return NAME.test(value);
  const { from, name, ...rest } = Object(value) as Record<string, unknown>;
  return isTextList([from, name]) && NAME.test(name as string) && Object.keys(rest).length === 0;
}

function isTable(value: unknown, holds: (entry: unknown) => boolean): boolean {
  return (
    typeof value === "object" && value !== null && !Array.isArray(value) && Object.values(value).every(holds)
  );
}

function isTextList(value: unknown): boolean {
  return Array.isArray(value) && value.every((item) => typeof item === "string" && item !== "");
}

function refuse(reason: string): never {
  throw new Error(`inlaid: ${reason}`);
}
