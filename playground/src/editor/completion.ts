import { autocompletion, insertCompletionText, snippet, type Completion } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { ChangeSpec, EditorState, Extension } from "@codemirror/state";
import type { Export } from "../compiler/protocol.ts";

const NOT_CODE = ["String", "TemplateString", "RegExp", "LineComment", "BlockComment"];

/** Completes a decorator after `@`, or on request any of inlaid's names, and imports it. */
export function exportCompletion(exports: () => readonly Export[]): Extension {
  return autocompletion({
    icons: false,
    override: [
      (context) => {
        if (NOT_CODE.includes(syntaxTree(context.state).resolveInner(context.pos, -1).name)) return null;
        const { from, text } = context.matchBefore(/[@.]?[\w$]*/)!;
        const afterAt = text.startsWith("@");
        // Unasked, a list would open on every word, and Enter would take from it.
        if (!afterAt && (!context.explicit || text.startsWith("."))) return null;
        const offered = exports().filter(({ isDecorator }) => isDecorator || !afterAt);
        return { from: afterAt ? from + 1 : from, options: offered.map(toCompletion), validFor: /^\w*$/ };
      },
    ],
  });
}

function toCompletion({ name, call, summary }: Export): Completion {
  return {
    label: name,
    detail: call.replace(/\$\{(\w+)\}/g, "$1"),
    info: summary,
    apply(view, completion, from, to) {
      const isInImport = syntaxTree(view.state)
        .topNode.getChildren("ImportDeclaration")
        .some((node) => node.from < from && to < node.to);
      if (call === "" || isInImport || /[(<]/.test(view.state.sliceDoc(to, to + 1))) {
        view.dispatch(insertCompletionText(view.state, name, from, to));
      } else snippet(`${name}${call}\${}`)(view, completion, from, to);
      view.dispatch({ changes: importOf(name, view.state) });
    },
  };
}

function importOf(name: string, state: EditorState): ChangeSpec {
  const text = ({ from, to }: { from: number; to: number }): string => state.sliceDoc(from, to);
  const imports = syntaxTree(state).topNode.getChildren("ImportDeclaration");
  const namesOf = (node: (typeof imports)[number]) =>
    node.getChild("ImportGroup")?.getChildren("VariableDefinition") ?? [];
  if (imports.flatMap(namesOf).some((local) => text(local) === name)) return [];

  const ours = imports.filter((node) => /["']inlaid["'];?$/.test(text(node)) && !node.getChild("type"));
  const last = ours.flatMap(namesOf).at(-1);
  return last
    ? { from: last.to, insert: `, ${name}` }
    : { from: 0, insert: `import { ${name} } from "inlaid";\n` };
}
