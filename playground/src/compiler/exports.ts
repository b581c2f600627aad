import type { Check } from "../../../src/checks/check.ts";
import { catalogue } from "../../../src/checks/index.ts";
import { DECORATORS, EXPORTS } from "../../../src/plugin/read/imports.ts";
import type { Export } from "./protocol.ts";

const API = import.meta.glob<string>("../../../src/api/*.ts", {
  query: "?raw",
  import: "default",
  eager: true,
});
const DOCUMENTED = /\/\*\*((?:[^*]|\*(?!\/))*)\*\/\n(?:\/\/.*\n)*export (?:const|function) (\w+)/g;

/** The required arguments of what is not in the catalogue. */
const PARAMETERS: Record<string, string[] | undefined> = {
  Each: ["constraints"],
  Keys: ["constraints"],
  Is: ["test"],
  When: ["test", "constraints"],
  Label: ["text"],
  Transform: ["transform"],
  constraint: ["constraints"],
  rules: ["constraints"],
  validated: [],
  schema: ["type"],
  jsonSchema: ["type"],
  isValidationError: ["error"],
};
/** These have no required argument, but mean nothing without one of their options. */
const OPTIONS: Record<string, string[] | undefined> = {
  Size: ["min", "max"],
  DateRange: ["min", "max"],
  Digits: ["integer", "fraction"],
};
const GENERIC = ["rules", "validated"];

export function describeExports(): Export[] {
  const documented = [...Object.values(API).join("\n").matchAll(DOCUMENTED)];
  return EXPORTS.map((name) => {
    const comment = documented.find((match) => match[2] === name)?.[1];
    const isDecorator = DECORATORS.includes(name);
    return { name, isDecorator, call: callOf(name, isDecorator), summary: comment && summaryOf(comment) };
  });
}

function callOf(name: string, isDecorator: boolean): string {
  const options = OPTIONS[name]?.map((option) => `${option}: \${${option}}`);
  if (options) return `({ ${options.join(", ")} })`;
  const check = (catalogue as Record<string, Check | undefined>)[name];
  const names = PARAMETERS[name] ?? (isDecorator ? Object.keys(check?.arguments ?? {}) : ["type", "data"]);
  if (isDecorator && names.length === 0) return "";
  const fields = names.map((parameter) => `\${${parameter}}`).join(", ");
  return `${GENERIC.includes(name) ? "<${Type}>" : ""}(${fields})`;
}

/** The first paragraph of a doc comment, as plain text. */
function summaryOf(comment: string): string {
  const [paragraph = ""] = comment
    .replace(/^ \* ?/gm, "")
    .trim()
    .split(/\n[\n@]/);
  return paragraph.replaceAll("\n", " ").replace(/`|\*\*/g, "");
}
