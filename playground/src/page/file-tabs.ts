import type { Problem } from "../compiler/protocol.ts";
import { byFile, FILES, type ByFile, type FileName } from "../files.ts";
import { element } from "./dom.ts";

/** A button for each file, which says whether the file is open and whether it has problems. */
export class FileTabs {
  private readonly tabs: ByFile<HTMLButtonElement>;

  constructor(parent: HTMLElement, onChoose: (file: FileName) => void) {
    this.tabs = byFile((file) => element("button", { type: "button", onclick: () => onChoose(file) }, file));
    parent.append(...Object.values(this.tabs));
  }

  select(open: FileName): void {
    for (const file of FILES) this.tabs[file].ariaPressed = String(file === open);
  }

  mark(problems: readonly Problem[]): void {
    for (const file of FILES) {
      const count = problems.filter((problem) => problem.file === file).length;
      this.tabs[file].title = count === 0 ? "" : `${count} ${count === 1 ? "problem" : "problems"}`;
      this.tabs[file].classList.toggle("has-problems", count > 0);
    }
  }
}
