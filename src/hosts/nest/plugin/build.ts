// A transformer cannot put a newly parsed file in the place of another. So Nest's program is checked and emitted as it
// is, but for the JavaScript of our files, which comes from a second program of their woven code.
import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type * as TypeScript from "typescript";
import type { Options } from "../../../babel.ts";
import { compilationOf } from "../../tsc/classic.ts";
import type { Texts } from "../../tsc/compiler.ts";
import { emitterOf, errorsIn, Weaving, type Results } from "../../tsc/weaving.ts";
import { Written } from "../../tsc/written.ts";
import { findMixes } from "./mixes.ts";
import { mergingTwins, twinsOf } from "./twins.ts";

type Program = TypeScript.Program;

/** How Nest emits: its transformers, which rewrite `paths` and hold other plugins, and the program that they ask. */
interface Setting {
  transformers: TypeScript.CustomTransformers;
  program: Program;
}

export class Build {
  readonly #ts: typeof TypeScript;
  readonly #weaving: Weaving;
  readonly #written = new Written();
  /** The sources that are ours, or were: TypeScript does not know when one of those needs to be emitted again. */
  readonly #ours = new Set<string>();
  readonly #warned = new Set<string>();
  #setting: Setting | undefined;

  constructor(ts: typeof TypeScript, options: Options | undefined) {
    this.#ts = ts;
    this.#weaving = new Weaving(options);
  }

  /** Takes part in the emit of `program`, which Nest starts and ends before it returns to the event loop. */
  join(program: Program): void {
    const ts = this.#ts;
    const options = program.getCompilerOptions();
    const hadRecord = this.#dropRecord(program);
    const results = this.#weaving.weave(compilationOf(ts, program).sources, options);
    for (const [path, { woven, error }] of results) if (woven || error) this.#ours.add(path);
    const errors = this.#diagnose(program, results);

    const emitWoven = this.#emitterFor(program, results);
    const outputs = new Map<string, Texts>();
    const write = (source: string): Texts => {
      if (!outputs.has(source)) {
        outputs.set(source, emitWoven(source));
        this.#written.write(source, results.get(source)!, outputs.get(source)!, ts.sys.writeFile);
      }
      return outputs.get(source)!;
    };
    const isOurs = (source: string): boolean => this.#ours.has(source) && results.has(source);
    const writeOutdated = (): void => this.#written.outdated(results).filter(isOurs).forEach(write);

    let reported: TypeScript.Diagnostic[] | undefined;
    const { emit } = program;
    program.emit = (file, writeFile, ...rest) => {
      const [, isOnlyDeclaration, transformers] = rest;
      if (!file || !transformers || options.noEmit) return emit(file, writeFile, ...rest);
      this.#setting = { transformers, program };
      const source = resolve(file.fileName);
      const hasScripts = !options.emitDeclarationOnly;
      if (hasScripts && !reported) writeOutdated();
      const replaced = hasScripts && !isOnlyDeclaration && isOurs(source) ? write(source) : undefined;
      const writeOthers: TypeScript.WriteFileCallback = (name, text, hasMark, ...more) => {
        if (!replaced!.has(resolve(name))) (writeFile ?? ts.sys.writeFile)(name, text, hasMark, ...more);
      };
      const result = emit(file, replaced ? writeOthers : writeFile, ...rest);
      if (reported) return result;
      reported = [...result.diagnostics, ...errors];
      return { ...result, diagnostics: reported };
    };

    queueMicrotask(() => {
      program.emit = emit;
      // TypeScript would repeat them with each later build, until the file that it emitted first has changed.
      if (reported) return void reported.splice(reported.length - errors.length);
      // It found nothing to emit, or holds its output back.
      const mayWrite = !options.noEmit && !options.emitDeclarationOnly && !options.noEmitOnError;
      if (mayWrite && this.#setting) writeOutdated();
      if (hadRecord && this.#ours.size > 0) errors.push(this.#error(RECORD_WAS_FOREIGN));
      if (errors.length === 0) return;
      console.error(this.#format(errors));
      process.exitCode = 1;
    });
  }

  /**
   * With the record of `incremental`, TypeScript may emit nothing, though the options or the plugins have changed. We
   * would then not learn of Nest's transformers. Gives whether there was a record.
   */
  #dropRecord(program: Program): boolean {
    Object.assign(program, { emitBuildInfo: () => ({ emitSkipped: false, diagnostics: [] }) });
    const path = this.#ts.getTsBuildInfoEmitOutputFilePath(program.getCompilerOptions());
    if (!path || !this.#ts.sys.fileExists(path)) return false;
    rmSync(path);
    return true;
  }

  #emitterFor(program: Program, results: Results): (source: string) => Texts {
    const ts = this.#ts;
    const { sources, emitter } = compilationOf(ts, program, (woven, file, write) => {
      const { transformers, program: asked } = this.#setting!;
      const { getTypeChecker } = asked;
      // Other plugins ask for the types of nodes that only the woven program knows.
      asked.getTypeChecker = woven.getTypeChecker;
      try {
        const before = [...(transformers.before ?? []), mergingTwins(ts)];
        woven.emit(file, write, undefined, false, { ...transformers, before });
      } finally {
        asked.getTypeChecker = getTypeChecker;
      }
    });
    const withTwins = ([path, text]: [string, string]): [string, string] => [
      path,
      results.get(path)!.woven
        ? text + twinsOf(ts, program.getTypeChecker(), program.getSourceFile(path)!)
        : text,
    ];
    return emitterOf({ sources, emitter: (texts) => emitter(new Map([...texts].map(withTwins))) }, results);
  }

  /** Prints the warnings that are new, and gives the errors. */
  #diagnose(program: Program, results: Results): TypeScript.Diagnostic[] {
    const mixes = this.#ours.size > 0 ? findMixes(this.#ts, program) : [];
    const isError = ({ category }: TypeScript.Diagnostic): boolean =>
      category === this.#ts.DiagnosticCategory.Error;
    for (const warning of mixes.filter((mix) => !isError(mix))) {
      const text = this.#format([warning]);
      if (!this.#warned.has(text)) console.warn(text);
      this.#warned.add(text);
    }
    return [...errorsIn(results).map((message) => this.#error(message)), ...mixes.filter(isError)];
  }

  #error(messageText: string): TypeScript.Diagnostic {
    const category = this.#ts.DiagnosticCategory.Error;
    return { category, code: 0, messageText, file: undefined, start: undefined, length: undefined };
  }

  #format(diagnostics: readonly TypeScript.Diagnostic[]): string {
    return this.#ts.formatDiagnostics(diagnostics, this.#ts.createCompilerHost({}));
  }
}

const RECORD_WAS_FOREIGN =
  "inlaid: nothing was woven, since a .tsbuildinfo that was written without this plugin said that all is up to date. " +
  "It has been removed.\nFix: Run the command again.";
