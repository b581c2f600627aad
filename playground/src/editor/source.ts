import { javascript } from "@codemirror/lang-javascript";
import { syntaxTree } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView, placeholder } from "@codemirror/view";
import type { Export, Problem } from "../compiler/protocol.ts";
import type { Place } from "../files.ts";
import { editable, readable } from "./common.ts";
import { exportCompletion } from "./completion.ts";

type Position = Omit<Place, "file">;

const DECORATOR = Decoration.mark({ class: "token-decorator" });

/** The grammar has no token for a decorator's name, and decorators are what the visitor should see first. */
const decoratorMarks = EditorView.decorations.of(({ state, viewport }) => {
  const marks: Range<Decoration>[] = [];
  syntaxTree(state).iterate({
    ...viewport,
    enter({ name, from, to }) {
      const written = name === "Decorator" && /^@[\w$.]*/.exec(state.sliceDoc(from, to));
      if (written) marks.push(DECORATOR.range(from, from + written[0].length));
    },
  });
  return Decoration.set(marks, true);
});

export class SourceEditor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(
    readonly parent: HTMLElement,
    { label, hint }: { label: string; hint: string },
    exports: () => readonly Export[],
    onEdit: (text: string) => void,
  ) {
    this.view = new EditorView({ parent });
    this.extensions = [
      readable(label),
      editable(onEdit),
      placeholder(hint),
      javascript({ typescript: true }),
      decoratorMarks,
      exportCompletion(exports),
    ];
  }

  /** Starts a new undo history: undoing must not bring a link's code into a draft that runs by itself. */
  load(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  underline(problems: readonly Problem[], severity: "error" | "warning"): void {
    const diagnostics = problems.flatMap(({ message, fix, loc }) => {
      if (!loc) return [];
      const range = { from: this.offsetOf(loc.start), to: this.offsetOf(loc.end) };
      return { ...range, severity, message: fix ? `${message}\nFix: ${fix}` : message };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(place: Position): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
  }

  private offsetOf({ line, column }: Position): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}
