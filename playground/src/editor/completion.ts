import { autocompletion, insertCompletionText, snippet, type Completion } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";
import type { ChangeSpec, EditorState, Extension } from "@codemirror/state";
import type { Decorator } from "../compiler/protocol.ts";

const NOT_CODE = ["String", "TemplateString", "RegExp", "LineComment", "BlockComment"];

/** Completes the name after `@`, and imports it. */
export function decoratorCompletion(decorators: () => readonly Decorator[]): Extension {
  return autocompletion({
    icons: false,
    override: [
      (context) => {
        const typed = context.matchBefore(/@\w*/);
        if (!typed || NOT_CODE.includes(syntaxTree(context.state).resolveInner(context.pos, -1).name))
          return null;
        return { from: typed.from + 1, options: decorators().map(toCompletion), validFor: /^\w*$/ };
      },
    ],
  });
}

function toCompletion({ name, parameters, message }: Decorator): Completion {
  return {
    label: name,
    detail: parameters.length > 0 ? `(${parameters.join(", ")})` : undefined,
    info: message?.replace("{name} ", ""),
    apply(view, completion, from, to) {
      if (parameters.length === 0 || view.state.sliceDoc(to, to + 1) === "(") {
        view.dispatch(insertCompletionText(view.state, name, from, to));
      } else {
        const fields = parameters.map((parameter) => `\${${parameter}}`);
        snippet(`${name}(${fields.join(", ")})\${}`)(view, completion, from, to);
      }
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
