import { EXPORTS } from "../../src/plugin/read/imports.ts";
import { brief, load, loadFiles } from "../support/weave.js";

const IMPORTS = `import { ${EXPORTS.join(", ")} } from "inlaid";\n`;

/** The functions of the API, compiled in a file of their own, as any caller's would be. */
export const api = load(`
  import * as v from "inlaid";
  export const validate = (C, value, options) => v.validate(C, value, options);
  export const check = (C, value, options) => v.check(C, value, options);
  export const is = (C, value) => v.is(C, value);
  export const parse = (C, value, options) => v.parse(C, value, options);
  export const safeParse = (C, value, options) => v.safeParse(C, value, options);
  export const schema = (C, options) => v.schema(C, options);
  export const jsonSchema = (C) => v.jsonSchema(C);`);

export const define = (source, settings) => load(IMPORTS + source, settings);

export const defineFiles = (files, settings) =>
  loadFiles(
    Object.fromEntries(Object.entries(files).map(([name, source]) => [name, IMPORTS + source])),
    settings,
  );

/** The issues of `validate` in short, having made sure that `is` and `check` agree. */
export function issuesOf(C, value) {
  const issues = api.validate(C, value);
  let first;
  try {
    api.check(C, value);
  } catch (error) {
    first = error.issues ?? error;
  }
  if (api.is(C, value) !== (issues.length === 0)) throw new Error(`is disagrees with ${brief(issues)}`);
  if (JSON.stringify(first ?? []) !== JSON.stringify(issues.slice(0, 1)))
    throw new Error(`check gives ${JSON.stringify(first)}`);
  return brief(issues);
}

export function parseIssuesOf(C, value, options) {
  const result = api.safeParse(C, value, options);
  return result.success ? [] : brief(result.issues);
}
