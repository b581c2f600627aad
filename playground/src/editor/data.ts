import { json } from "@codemirror/lang-json";
import { EditorState, type Extension } from "@codemirror/state";
import { EditorView, placeholder } from "@codemirror/view";
import { editable, readable } from "./common.ts";

export class DataEditor {
  private readonly view: EditorView;
  private readonly extensions: Extension;

  constructor(parent: HTMLElement, onEdit: (text: string) => void) {
    this.view = new EditorView({ parent });
    this.extensions = [readable("JSON data"), editable(onEdit), json(), placeholder("Type or paste JSON")];
  }

  load(doc: string): void {
    this.view.setState(EditorState.create({ doc, extensions: this.extensions }));
  }
}
