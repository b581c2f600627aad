// Random classes with the decorators that change, guard, close and name a field, and their source.
import fc from "fast-check";

const sometimes = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const rule = fc.constantFrom("NotBlank", "MaxLength", "StartsWith", "Is");

const field = fc.record({
  isList: fc.boolean(),
  presence: fc.constantFrom("required", "optional", "default"),
  changes: fc.uniqueArray(fc.constantFrom("Trim", "ToLowerCase"), { maxLength: 2 }),
  changesLast: fc.boolean(),
  rules: fc.uniqueArray(rule, { maxLength: 2 }),
  guarded: sometimes(fc.constantFrom("NotNull", "MinLength")),
  isTransformed: fc.boolean(),
  label: sometimes(fc.constantFrom("First name", "Städte")),
  isClosed: fc.nat(5).map((n) => n === 5),
});

export const classes = fc
  .record({
    fields: fc.array(field, { minLength: 1, maxLength: 3 }),
    inBase: fc.nat(2),
    isApart: fc.boolean(),
  })
  .map(({ fields, ...rest }) => ({
    ...rest,
    fields: fields.map((one, index) => ({
      ...one,
      name: `f${index}`,
      // A condition on a member of a base in another file may wait for all members of that base.
      ...(rest.isApart && rest.inBase > 1 && index > 0 && { guarded: undefined }),
      ...(one.isClosed && { presence: "default", isTransformed: false }),
    })),
  }));

const WRITTEN = {
  MaxLength: "MaxLength(2)",
  MinLength: "MinLength(2)",
  StartsWith: 'StartsWith("a")',
  Is: 'Is((text) => text !== "a" || "Not that one")',
};
const written = (name) => WRITTEN[name] ?? name;

export const defaultOf = ({ isList }) => (isList ? ["ab", "ab"] : "ab");

function declare(one) {
  const { name, isList, presence, changes, changesLast, rules, guarded, label } = one;
  const onText = (changesLast ? [...rules, ...changes] : [...changes, ...rules]).map(written);
  const decorators = [
    one.isClosed && "NotInput",
    label && `Label("${label}")`,
    one.isTransformed && `Transform((raw) => raw.${isList ? 'split(",")' : 'replace("-", "")'})`,
    ...(isList && onText.length > 0 ? [`Each(${onText.join(", ")})`] : onText),
    guarded && `When((self) => self.on, ${written(guarded)})`,
  ].filter(Boolean);
  const mark = { required: "!", optional: "?", default: "" }[presence];
  const initial = presence === "default" ? ` = ${JSON.stringify(defaultOf(one))}` : "";
  return `${decorators.map((code) => `@${code} `).join("")}${name}${mark}: string${isList ? "[]" : ""}${initial};`;
}

/** The files, the entry first. */
export function print({ fields, inBase, isApart }) {
  const lines = ["on!: boolean;", ...fields.map(declare)];
  const declared = (head, members) => `@Validated export class ${head} {\n  ${members.join("\n  ")}\n}\n`;
  if (inBase === 0) return { "main.ts": declared("Subject", lines) };
  const base = declared("Base", lines.slice(0, inBase));
  const subject = declared("Subject extends Base", lines.slice(inBase));
  return isApart
    ? { "main.ts": `import { Base } from "./base";\n${subject}`, "base.ts": base }
    : { "main.ts": base + subject };
}

const text = fc.constantFrom(
  "ab",
  "ab",
  "ab",
  " AB ",
  "a-b",
  "a",
  " a",
  "",
  " ",
  "abc",
  "b",
  "ab,a",
  "AB, ab",
);

export function dataFor({ fields }) {
  const valueFor = ({ isList, isTransformed }) =>
    fc.oneof(
      { weight: 8, arbitrary: isList && !isTransformed ? fc.array(text, { maxLength: 3 }) : text },
      { weight: 2, arbitrary: fc.constantFrom(undefined, undefined, null, 1) },
    );
  return fc.record({
    on: fc.boolean(),
    ...Object.fromEntries(fields.map((one) => [one.name, valueFor(one)])),
  });
}
