import type { Expression } from "@babel/types";
import { helper, type Helper } from "../../../checks/code.ts";
import type { Writer } from "../../code/writer.ts";
import { parseRun } from "./entry.ts";
import { reportHelper, start } from "./run.ts";
import { wholePath } from "./text.ts";

export type ErrorHelpers = Record<"invalid" | "reportOrThrow" | "firstFault" | "check" | "parse", Helper>;

/** The helpers that make errors, of the user's class if there is one. */
export function errorHelpers({ js, statements }: Writer, errorClass: Expression | undefined): ErrorHelpers {
  const create = (issues: Expression): Expression => {
    const marks = { ...(!errorClass && { name: "ValidationError" }), code: "ERR_VALIDATION", issues };
    return js`Object.assign(new ${errorClass ?? js`Error`}(message), ${marks})`;
  };

  // Where the engine allows, the stack starts at the failed check.
  const invalid = helper("invalid")`function invalid(path, constraint, message, params) {
    const error = ${create(js`[{ path, constraint, message, ...(params && { params }) }]`)};
    Error.captureStackTrace?.(error, invalid);
    return error;
  }`;

  const failure = helper("failure")`function (issues, caller) {
    const describe = ({ path, message }) => (issues.length > 1 && path.length > 0 ? ${wholePath}(path) + ": " : "") + message;
    const message = issues.map(describe).join("\n");
    const error = ${create(js`issues`)};
    Error.captureStackTrace?.(error, caller);
    return error;
  }`;

  return {
    invalid,
    reportOrThrow: reportHelper(statements`
      if (!run) {
        const error = ${create(js`[issue]`)};
        Error.captureStackTrace?.(error, report);
        throw error;
      }`),
    // A constructor asks a nested validator for its verdict first, and for the reason only if it must.
    firstFault: helper("firstFault")`function firstFault(path, type, value, self) {
      return ${failure}(${start}(type, value, undefined, self, 1, path).issues, firstFault);
    }`,
    check: helper("check")`function check(type, value, options) {
      if (type["~decideFirst"] && !options?.groups && type["~is"](value)) return;
      const { issues } = ${start}(type, value, options, false, 1);
      if (issues.length > 0) throw ${failure}(issues, check);
    }`,
    parse: helper("parse")`function parse(type, value, options) {
      const { issues, data } = ${parseRun}(type, value, options);
      if (issues.length > 0) throw ${failure}(issues, parse);
      return data;
    }`,
  };
}
