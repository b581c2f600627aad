import type { BabelFile, PluginItem, types as t } from "@babel/core";
import { parser, SYNTAX, types } from "./babel.ts";
import type { Origin } from "./protocol.ts";

/** Tells the plugin's code from the author's by comparing the tree before and after the plugin. */
export class Origins {
  private readonly known = new Map<t.Node, Origin>();

  /** The plugin works in `pre`, and Babel calls these hooks in order, before it removes any types. */
  around(plugin: PluginItem): PluginItem[] {
    const label = (originOf: (mayBeHelper: boolean) => Origin): PluginItem => ({
      visitor: {},
      pre: ({ ast }: BabelFile) => {
        // An import that the plugin adds must not be folded away with the helpers.
        const topLevel = new Set<t.Node>(ast.program.body.filter((node) => !types.isImportDeclaration(node)));
        for (const unit of unitsOf(ast)) {
          if (!this.known.has(unit)) this.known.set(unit, originOf(topLevel.has(unit)));
        }
      },
    });
    return [label(() => "author"), plugin, label((mayBeHelper) => (mayBeHelper ? "helper" : "check"))];
  }

  /** A printed tree has no positions. Its text is parsed again, and gives the same units in the same order. */
  ofLines(printed: t.File, code: string): Origin[] {
    const lines = code.split("\n").map((): Origin => "author");
    // Babel also counts U+2028 in a string as a line break, and the editor does not.
    let line = 0;
    const lineAt = Uint32Array.from({ length: code.length }, (_, at) => (code[at] === "\n" ? line++ : line));
    const placed = unitsOf(parser.parse(code, SYNTAX));
    unitsOf(printed).forEach((unit, index) => {
      const origin = this.known.get(unit);
      const twin = placed[index];
      if (!origin || twin?.type !== unit.type) return;
      const first = lineAt[twin.start!]!;
      // Outer units come first, so inner ones paint over them. A helper stays one from end to end.
      if (lines[first] !== "helper") lines.fill(origin, first, lineAt[twin.end! - 1]! + 1);
    });
    return lines;
  }
}

/** The statements and members of a file. Blocks are left out, because the printer adds some. */
function unitsOf(file: t.File): t.Node[] {
  const units: t.Node[] = [];
  types.traverseFast(file, (node) => {
    const isStatement =
      types.isStatement(node) && !types.isBlockStatement(node) && !types.isEmptyStatement(node);
    const isField = types.isProperty(node) && !types.isObjectProperty(node);
    if (isStatement || isField || types.isMethod(node)) units.push(node);
  });
  return units;
}
