import { Compiler } from "./compiler/client.ts";
import type { Build, Output, Runnable } from "./compiler/protocol.ts";
import { DataEditor } from "./editor/data.ts";
import { OutputEditor } from "./editor/output.ts";
import { SourceEditor } from "./editor/source.ts";
import { byFile, FILES, type ByFile, type FileName, type Place } from "./files.ts";
import type { Shared } from "./link.ts";
import { byId, element } from "./page/dom.ts";
import { FileTabs } from "./page/file-tabs.ts";
import { renderEntry, renderHint, renderProblem } from "./page/reports.ts";
import { run } from "./runner/client.ts";
import type { Target } from "./runner/protocol.ts";

/** An example or a link, with the visitor's edits. */
export interface Draft extends Omit<Shared, "locale"> {
  /** False for a link's code until the visitor asks to run it. Editing it is not asking. */
  mayRun: boolean;
}

const TYPING_PAUSE_MS = 200;

/** Each file's key in a draft, which is also its editor's id, and that editor's name and text while empty. */
const EDITORS = {
  "main.ts": { key: "source", label: "Source", hint: "Write a class here." },
  "types.ts": {
    key: "types",
    label: "Source of types.ts",
    hint: 'Export types, classes and constraints here, and import them from "./types".',
  },
} as const;

/** The four panes: compiles the open draft as it changes, and runs it if it may. */
export class Workbench {
  draft: Draft = { source: "", types: "", data: "", target: "", mayRun: false };
  private readonly compiler = new Compiler();
  private readonly target = byId<HTMLSelectElement>("target");
  private readonly output = new OutputEditor(byId("output"), byId("helpers"));
  private readonly data = new DataEditor(byId("data"), (data) => this.edit({ data }));
  private readonly sources = byFile((file) => {
    const { key, ...words } = EDITORS[file];
    return new SourceEditor(
      byId(key),
      words,
      () => this.compiler.exports,
      (text) => this.edit({ [key]: text }),
    );
  });
  private readonly tabs = new FileTabs(byId("files"), (file) => this.showFile(file));
  private file: FileName = "main.ts";
  /** Those of the last build, if it succeeded. */
  private outputs?: ByFile<Output>;
  private targets: Target[] = [];
  private current = new AbortController();

  constructor(private readonly locale: () => string) {
    this.target.addEventListener("change", () => this.edit({ target: this.target.value }));
  }

  open(draft: Draft): void {
    this.draft = draft;
    for (const file of FILES) this.sources[file].load(draft[EDITORS[file].key]);
    this.data.load(draft.data);
    this.output.show("", []);
    this.outputs = undefined;
    this.showFile("main.ts");
    this.offerTargets([]);
    byId("result").replaceChildren();
    void this.refresh();
  }

  run(): void {
    this.draft.mayRun = true;
    void this.refresh();
  }

  /** Drops whatever is under way, so that no earlier build is shown or run in the new one's name. */
  async refresh(delay = 0): Promise<void> {
    this.current.abort();
    const { signal } = (this.current = new AbortController());
    const { mayRun } = this.draft;
    const texts = byFile((file) => this.draft[EDITORS[file].key]);
    const main = document.querySelector("main")!;
    main.setAttribute("aria-busy", "true");
    byId("held").hidden = mayRun;
    byId("held-types").hidden = texts["types.ts"].trim() === "";

    await new Promise((resolve) => setTimeout(resolve, delay));
    const build = await this.compiler.compile({ texts, locale: this.locale() }, signal);
    if (!build || signal.aborted) return;
    this.showBuild(build);
    if (build.kind === "failed") this.hint("Nothing runs until the code compiles.");
    else if (mayRun) await this.execute(build.runnable, signal);
    else this.hint("Code from a link runs only when you press Run.");
    if (!signal.aborted) main.setAttribute("aria-busy", "false");
  }

  private edit(change: Partial<Draft>): void {
    Object.assign(this.draft, change);
    void this.refresh(TYPING_PAUSE_MS);
  }

  private readonly goTo = (place: Place): void => {
    this.showFile(place.file);
    this.sources[place.file].goTo(place);
  };

  private showFile(open: FileName): void {
    this.file = open;
    this.tabs.select(open);
    for (const file of FILES) this.sources[file].parent.hidden = file !== open;
    this.showOutput();
  }

  private showOutput(): void {
    if (!this.outputs) return;
    const { code, origins, gzipped } = this.outputs[this.file];
    byId("size").textContent = `${(code ? gzipped : 0).toLocaleString("en")} bytes gzipped`;
    this.output.show(code, origins);
  }

  private showBuild(build: Build): void {
    const { problems } = build;
    const severity = build.kind === "failed" ? "error" : "warning";
    for (const file of FILES) {
      const own = problems.filter((problem) => problem.file === file);
      this.sources[file].underline(own, severity);
    }
    this.tabs.mark(problems);
    byId("problems").replaceChildren(
      ...problems.map((problem) => renderProblem(problem, severity, this.goTo)),
    );
    for (const id of ["output", "legend"]) byId(id).hidden = build.kind === "failed";
    const size = byId("size");
    size.hidden = false;
    size.classList.toggle("failure", build.kind === "failed");
    if (build.kind === "failed") {
      this.outputs = undefined;
      size.textContent = `Nothing: ${problems.length} build ${problems.length === 1 ? "error" : "errors"}`;
      return;
    }
    this.outputs = build.outputs;
    this.showOutput();
    // The last is the default, and of two with one name the later is kept, so main.ts comes last.
    const { modules } = build.runnable;
    this.offerTargets(
      FILES.toReversed().flatMap((file) => modules[file].targets.map((name) => ({ file, name }))),
    );
  }

  private offerTargets(targets: readonly Target[]): void {
    this.targets = targets.filter(
      (target) => target === targets.findLast(({ name }) => name === target.name),
    );
    const names = this.targets.map(({ name }) => name);
    this.target.replaceChildren(...names.map((name) => element("option", { value: name }, name)));
    this.target.value = names.includes(this.draft.target) ? this.draft.target : (names.at(-1) ?? "");
    for (const id of ["data", "target-label"]) byId(id).hidden = names.length === 0;
    byId("data-hint").hidden = names.length > 0;
  }

  private async execute(runnable: Runnable, signal: AbortSignal): Promise<void> {
    const { data } = this.draft;
    const target = this.targets[this.target.selectedIndex];
    const trial = target && data.trim() ? { target, data } : undefined;
    const result = byId("result");
    // The last run's entries stay until there is something to put in their place, so that nothing flickers.
    let isEmpty = true;
    await run(runnable, trial, signal, (entry) => {
      if (isEmpty) result.replaceChildren();
      isEmpty = false;
      result.append(renderEntry(entry, this.goTo));
    });
    if (isEmpty && !signal.aborted) this.hint("It ran, and nothing was logged or thrown.");
  }

  private hint(text: string): void {
    byId("result").replaceChildren(renderHint(text));
  }
}
