import type { Kind } from "../../checks/kinds.ts";
import { placeholdersIn } from "../../messages/phrasebook.ts";
import type { Writer } from "../code/writer.ts";
import { suggest, type Diagnostics } from "../diagnostics.ts";
import type { Label } from "../model/module.ts";
import { paramsOf, templateKeys, type Use } from "../model/uses.ts";
import type { Settings } from "../settings.ts";

/** Checks that every placeholder of a use's message will have a value, in every language. */
export function verifyMessage(
  use: Use,
  kinds: readonly Kind[],
  scratch: Writer,
  { phrasebook }: Settings,
  diagnostics: Diagnostics,
): void {
  if (use.kind !== "check" && use.kind !== "test" && use.kind !== "notNull") return;
  if (typeof use.message !== "string" && !phrasebook.isCustomized) return;
  const params = use.kind === "check" ? paramsOf(use, { ...scratch, kinds }) : {};
  const known = ["name", "received", ...Object.keys(params)];
  const keys = use.kind === "check" ? templateKeys(use, kinds) : [use.name];
  for (const locale of phrasebook.locales) {
    const template =
      typeof use.message === "string"
        ? phrasebook.expand(locale, use.message, known)
        : phrasebook.template(locale, keys)!;
    for (const name of placeholdersIn(template).filter((other) => !known.includes(other))) {
      const otherwise = `Use ${known.map((other) => `{${other}}`).join(", ")}, or define "${name}" in the option \`messages\`.`;
      const candidates = [...known, ...Object.keys(phrasebook.ownTemplates(locale))];
      diagnostics.add(
        use.node,
        `The message of @${use.name} has the unknown placeholder {${name}}.`,
        suggest(name, candidates, otherwise),
      );
    }
  }
}

export function verifyLabel({ text, node }: Label, { phrasebook }: Settings, diagnostics: Diagnostics): void {
  if (typeof text !== "string") return;
  for (const locale of phrasebook.locales) {
    for (const name of placeholdersIn(phrasebook.expand(locale, text, []))) {
      const otherwise = `Define "${name}" in the option \`messages\`.`;
      const fix = suggest(name, Object.keys(phrasebook.ownTemplates(locale)), otherwise);
      diagnostics.add(node, `The text of @Label has the unknown key {${name}}.`, fix);
    }
  }
}
