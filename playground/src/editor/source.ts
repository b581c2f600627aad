import { javascript } from "@codemirror/lang-javascript";
import { syntaxTree } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type Range } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";
import type { Decorator, Problem } from "../compiler/protocol.ts";
import { editable, readable } from "./common.ts";
import { decoratorCompletion } from "./completion.ts";

interface Place {
  line: number;
  column: number;
}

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

  constructor(parent: HTMLElement, decorators: () => readonly Decorator[], onEdit: (text: string) => void) {
    this.view = new EditorView({ parent });
    this.extensions = [
      readable("Source"),
      editable(onEdit),
      javascript({ typescript: true }),
      decoratorMarks,
      decoratorCompletion(decorators),
    ];
  }

  /** Starts a new undo history: undoing must not bring a link's code into a draft that runs by itself. */
  load(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }

  underline(problems: readonly Problem[]): void {
    const diagnostics = problems.flatMap(({ message, fix, loc }) => {
      if (!loc) return [];
      const range = { from: this.offsetOf(loc.start), to: this.offsetOf(loc.end) };
      return { ...range, severity: "error" as const, message: fix ? `${message}\nFix: ${fix}` : message };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(place: Place): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.offsetOf(place) }, scrollIntoView: true });
  }

  private offsetOf({ line, column }: Place): number {
    const { doc } = this.view.state;
    const { from, to } = doc.line(Math.min(line, doc.lines));
    return Math.min(from + column, to);
  }
}
