import { javascript } from "@codemirror/lang-javascript";
import { Compartment, EditorState, Text, type Range } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Origin } from "../compiler/protocol.ts";
import { element } from "../page/dom.ts";
import { readable } from "./common.ts";

class FoldedHelpers extends WidgetType {
  constructor(
    private readonly lines: number,
    private readonly unfold: () => void,
  ) {
    super();
  }

  override toDOM(): HTMLElement {
    const text = `⋯ ${this.lines} ${this.lines === 1 ? "line" : "lines"} of helpers, only those in use`;
    return element("span", { className: "folded", onclick: this.unfold }, text);
  }
}

/** The woven code. Helpers come first in it, so they are folded until asked for, and the class is in view. */
export class OutputEditor {
  private readonly view: EditorView;
  private readonly marks = new Compartment();
  private origins: readonly Origin[] = [];

  constructor(
    parent: HTMLElement,
    private readonly showHelpers: HTMLInputElement,
  ) {
    const extensions = [
      readable("Woven code"),
      javascript(),
      EditorState.readOnly.of(true),
      EditorView.contentAttributes.of({ inputmode: "none" }),
      this.marks.of([]),
    ];
    this.view = new EditorView({ parent, extensions });
    showHelpers.addEventListener("change", () => this.show(this.view.state.doc.toString(), this.origins));
  }

  show(code: string, origins: readonly Origin[]): void {
    this.origins = origins;
    const doc = Text.of(code.split("\n"));
    this.view.dispatch({
      changes: difference(this.view.state.doc.toString(), code),
      effects: this.marks.reconfigure(EditorView.decorations.of(this.decorate(doc))),
    });
  }

  private decorate(doc: Text): DecorationSet {
    const { origins, showHelpers } = this;
    const marks: Range<Decoration>[] = [];
    for (let index = 0; index < origins.length; index++) {
      if (origins[index] === "author") continue;
      const { from } = doc.line(index + 1);
      marks.push(Decoration.line({ class: `line-${origins[index]}` }).range(from));
      if (origins[index] !== "helper" || showHelpers.checked) continue;
      const first = index;
      while (origins[index + 1] === "helper") index++;
      const widget = new FoldedHelpers(index - first + 1, () => showHelpers.click());
      marks.push(Decoration.replace({ widget }).range(from, doc.line(index + 1).to));
    }
    return Decoration.set(marks, true);
  }
}

/** Replacing only what changed keeps the scroll position. */
function difference(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}
