import { Compiler } from "./compiler/client.ts";
import type { Build, Runnable } from "./compiler/protocol.ts";
import { DataEditor } from "./editor/data.ts";
import { OutputEditor } from "./editor/output.ts";
import { SourceEditor } from "./editor/source.ts";
import type { Shared } from "./link.ts";
import { byId, element } from "./page/dom.ts";
import { renderEntry, renderHint, renderProblem } from "./page/reports.ts";
import { run } from "./runner/client.ts";

/** An example or a link, with the visitor's edits. */
export interface Draft extends Omit<Shared, "locale"> {
  /** False for a link's code until the visitor asks to run it. Editing it is not asking. */
  mayRun: boolean;
}

const TYPING_PAUSE_MS = 200;

/** The four panes: compiles the open draft as it changes, and runs it if it may. */
export class Workbench {
  draft: Draft = { source: "", data: "", target: "", mayRun: false };
  private readonly compiler = new Compiler();
  private readonly target = byId<HTMLSelectElement>("target");
  private readonly output = new OutputEditor(byId("output"), byId("helpers"));
  private readonly data = new DataEditor(byId("data"), (data) => this.edit({ data }));
  private readonly source = new SourceEditor(
    byId("source"),
    () => this.compiler.decorators,
    (source) => this.edit({ source }),
  );
  private readonly goTo = this.source.goTo.bind(this.source);
  private current = new AbortController();

  constructor(private readonly locale: () => string) {
    this.target.addEventListener("change", () => this.edit({ target: this.target.value }));
  }

  open(draft: Draft): void {
    this.draft = draft;
    this.source.load(draft.source);
    this.data.load(draft.data);
    this.output.show("", []);
    this.offerClasses([]);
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
    const { source, mayRun } = this.draft;
    const main = document.querySelector("main")!;
    main.setAttribute("aria-busy", "true");
    byId("held").hidden = mayRun;

    await new Promise((resolve) => setTimeout(resolve, delay));
    const build = await this.compiler.compile({ source, locale: this.locale() }, signal);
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

  private showBuild(build: Build): void {
    const problems = build.kind === "failed" ? build.problems : [];
    this.source.underline(problems);
    byId("problems").replaceChildren(...problems.map((problem) => renderProblem(problem, this.goTo)));
    for (const id of ["output", "legend"]) byId(id).hidden = build.kind === "failed";
    const size = byId("size");
    size.hidden = false;
    size.classList.toggle("failure", build.kind === "failed");
    if (build.kind === "failed") {
      size.textContent = `Nothing: ${problems.length} build ${problems.length === 1 ? "error" : "errors"}`;
      return;
    }
    size.textContent = `${build.gzipped.toLocaleString("en")} bytes gzipped`;
    this.output.show(build.code, build.origins);
    this.offerClasses(build.runnable.classes);
  }

  private offerClasses(classes: readonly string[]): void {
    this.target.replaceChildren(...classes.map((name) => element("option", { value: name }, name)));
    this.target.value = classes.includes(this.draft.target) ? this.draft.target : (classes.at(-1) ?? "");
    for (const id of ["data", "target-label"]) byId(id).hidden = classes.length === 0;
    byId("data-hint").hidden = classes.length > 0;
  }

  private async execute(runnable: Runnable, signal: AbortSignal): Promise<void> {
    const { data } = this.draft;
    const trial = this.target.value && data.trim() ? { target: this.target.value, data } : undefined;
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
