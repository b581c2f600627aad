import { helper, type Helper } from "../../../checks/code.ts";
import type { Writer } from "../../code/writer.ts";
import type { Texts } from "../texts.ts";
import { report, visit } from "./run.ts";
import { nameAt } from "./text.ts";

/** Data that is parsed cannot hold itself, so there a cycle is endless nesting. */
export function walkOnceHelper({ js }: Writer, texts: Texts): Helper {
  const message = texts.message(
    { keys: ["Depth"], name: [js`${nameAt}(run.path)`], received: js`value` },
    js`run.locale`,
  );
  // What was only checked must not be taken for what was built, so the two are remembered under different keys.
  return helper("walkOnce")`function (run, type, value, parse) {
    const walk = () => type["~walk"](value, run, parse, undefined, true);
    const result = ${visit}(run, type, parse ? type["~walk"] : type, value, parse ? null : value, walk);
    if (result !== null) return result;
    if (!run.issues.some((issue) => issue.constraint === "Depth")) ${report}(run, [], "Depth", ${message}, undefined, true);
  }`;
}
