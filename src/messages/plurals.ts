import type { Helper } from "../checks/code.ts";
import * as helpers from "../checks/helpers.generated.ts";
import { plural, polishPlural, romanianPlural, slovakPlural, ukrainianPlural } from "../helpers/languages.ts";

interface Rule {
  /** For a count that the build knows. */
  choose(count: string, ...forms: string[]): string;
  /** The same function, for one that it does not. */
  helper: Helper;
}

const RULES: Readonly<Record<string, Rule>> = {
  one: { choose: plural, helper: helpers.plural },
  pl: { choose: polishPlural, helper: helpers.polishPlural },
  ro: { choose: romanianPlural, helper: helpers.romanianPlural },
  sk: { choose: slovakPlural, helper: helpers.slovakPlural },
  uk: { choose: ukrainianPlural, helper: helpers.ukrainianPlural },
};

/**
 * A word that agrees with a count, as in `{min:pl:znak|znaki|znaków}`: the placeholder, the rule and the forms.
 * It names its rule because a template may stand in for another language's.
 */
const COUNTED = new RegExp(String.raw`\{(\w+:(?:${Object.keys(RULES).join("|")}):[^{}]+)\}`, "g");

export interface CountedWord {
  placeholder: string;
  rule: Rule;
  forms: string[];
}

export function splitAtCountedWords(template: string): (string | CountedWord)[] {
  return template.split(COUNTED).map((part, index) => {
    if (index % 2 === 0) return part;
    const [placeholder, rule, forms] = part.split(":");
    return { placeholder: placeholder!, rule: RULES[rule!]!, forms: forms!.split("|") };
  });
}

/** For a template that is filled where no rule is at hand. */
export function inGeneralPlural(template: string): string {
  return splitAtCountedWords(template)
    .map((part) => (typeof part === "string" ? part : part.forms.at(-1)))
    .join("");
}
