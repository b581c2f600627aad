import assert from "node:assert/strict";
import { compile } from "./compiler.js";
import { DATA, withMarks } from "./differences.js";

/**
 * Asks the compiler, in one compilation, which values fit. `files` maps names to sources. A question is
 * `{ file, name, values }`, about the type that the file exports by that name, and its answer is a boolean
 * for each value.
 *
 * JSON text is also the text of a type: the narrowest that the value has. Asking about that type, and not
 * an expression, keeps widening and the check for excess keys out of the verdict.
 */
export function judge(files, questions) {
  const asked = questions.map(({ file, name, values }, index) => {
    const target = `Data<import("./${file.replace(/\.ts$/, "")}").${name}>`;
    return `export type Question${index} = [${[target, ...values.map((value) => JSON.stringify(value))]}];`;
  });
  const { checker, exportedType, errorsIn } = compile({
    ...Object.fromEntries(Object.entries(files).map(([name, source]) => [name, withMarks(name, source)])),
    "questions.ts": [DATA, ...asked, "export {};"].join("\n"),
  });
  assert.deepEqual(errorsIn("questions.ts"), []);
  return questions.map((_, index) => {
    const [target, ...values] = checker.getTypeArguments(exportedType("questions.ts", `Question${index}`));
    return values.map((value) => checker.isTypeAssignableTo(value, target));
  });
}
