// Coverage is about the user's code, so Istanbul is told to leave ours out.
import type { BabelFile } from "@babel/core";
import type * as t from "@babel/types";
import { contains, isForeign, visit } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { passesOf } from "./passes.ts";

/** How an entry says that a later step may measure coverage. */
export const MEASURING_CALLER = { name: "inlaid", measuresCoverage: true };

/** Without `@preserve`, esbuild would drop it. */
const HINT = " istanbul ignore next -- @preserve ";

/** What Istanbul counts. */
const COUNTED =
  /(?:(?<!Block)Statement|Method|Property|Function(?:Declaration|Expression))$|^(?:VariableDeclaration|(?:Logical|Conditional)Expression|AssignmentPattern)$/;

/** To be called after emitting. A user's code inside ours, such as a test in `@Is`, is still counted. */
export function hideFromCoverage({ types }: Babel, file: BabelFile): void {
  if (!isMeasured(file)) return;
  const isCounted = (node: t.Node): boolean => COUNTED.test(node.type) && node.type !== "ObjectProperty";
  // Only the parser gives a node its offset.
  const isUsers = (node: t.Node): boolean =>
    typeof node.start === "number" && !isForeign(node) && isCounted(node);
  visit(types, file.ast.program, (node) => {
    if (!isCounted(node) || contains(types, node, isUsers)) return true;
    node.leadingComments = [...(node.leadingComments ?? []), { type: "CommentBlock", value: HINT }];
    return false;
  });
}

function isMeasured(file: BabelFile): boolean {
  if (file.opts.caller && "measuresCoverage" in file.opts.caller) return true;
  return passesOf(file).some((pass) =>
    pass.some(({ key }) => /(?:^|[\\/])(?:babel-plugin-)?istanbul(?:$|[\\/])/.test(key)),
  );
}
