import { catalogue } from "../../src/checks/index.ts";
import { load } from "../support/weave.js";

export const DECORATORS = [...Object.keys(catalogue), "NotNull", "Optional", "Each", "Keys", "Is"];

/** Compiles a class whose constructor takes one decorated parameter, `x`. */
export async function subject(decorator, type, setup = "") {
  const { Subject } = await load(`
    import { ${DECORATORS.filter((name) => decorator.match(/\w+/g).includes(name))} } from "inlaid";
    ${setup}
    export class Subject {
      constructor(@${decorator} x${type ? `: ${type}` : ""}) {}
    }
  `);
  return Subject;
}

/** The issue that the constructor reports for a value, if any. */
export function issueOf(Subject, value) {
  try {
    void new Subject(value);
    return undefined;
  } catch (error) {
    if (error.name !== "ValidationError") throw error;
    return error.issues[0];
  }
}
