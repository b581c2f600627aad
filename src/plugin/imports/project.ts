import type * as t from "@babel/types";
import { Scope, type Modules, type Opened, type SourceFile } from "../read/names/scope.ts";
import type { Files } from "./files.ts";
import type { ParsedFiles } from "./parsed.ts";
import { relativePath } from "./paths.ts";

/** An import that has been followed. */
export interface Crossing {
  specifier: string;
  from: SourceFile;
  to: Scope;
}

/** The files around one file, for as long as that is compiled. */
export class Project implements Modules {
  /** The top scope of the file that is compiled. */
  readonly top: Scope;
  /** The files that the output depends on. */
  readonly dependencies = new Set<string>();
  readonly crossings: Crossing[] = [];
  private readonly resolved = new Map<string, { opened: Opened; paths: readonly string[] }>();
  /** Whether declarations of another file have been used. */
  hasShapedOutput = false;
  private isRecording = true;

  /** Without `files`, no import is followed. */
  constructor(
    readonly files: Files | undefined,
    private readonly parsed: ParsedFiles,
    program: t.Program,
    code: string,
    filename: string | null | undefined,
  ) {
    const path = filename ? (files?.identify(filename) ?? filename) : undefined;
    this.top = new Scope(program, { path, code, isAmbient: false, modules: this });
  }

  get follows(): boolean {
    return this.files !== undefined;
  }

  open(specifier: string, from: SourceFile): Opened {
    if (!this.files || from.path === undefined) return {};
    const key = `${from.path}\0${specifier}`;
    if (!this.resolved.has(key)) this.resolved.set(key, this.resolve(specifier, from, this.files));
    const { opened, paths } = this.resolved.get(key)!;
    if (this.isRecording) for (const path of paths) this.dependencies.add(path);
    this.hasShapedOutput ||= this.isRecording && opened instanceof Scope;
    return opened;
  }

  quietly<T>(search: () => T): T {
    const wasRecording = this.isRecording;
    this.isRecording = false;
    try {
      return search();
    } finally {
      this.isRecording = wasRecording;
    }
  }

  /** Lets go of the other files, which would otherwise keep this one's syntax tree alive. */
  close(): void {
    for (const { to } of this.crossings) to.file.modules = undefined;
  }

  /** All that has been asked for, also in quiet searches. */
  opened(): string[] {
    return [...new Set([...this.resolved.values()].flatMap(({ paths }) => paths))];
  }

  nameOf({ path }: SourceFile): string {
    return relativePath(this.top.file.path!, path!);
  }

  private resolve(
    specifier: string,
    from: SourceFile,
    files: Files,
  ): { opened: Opened; paths: readonly string[] } {
    const { path, settings } = files.resolve(specifier, from.path!);
    const place = from === this.top.file ? "" : ` in ${this.nameOf(from)}`;
    if (path === undefined)
      return { opened: { reason: `the import of "${specifier}"${place} leads to no file` }, paths: settings };
    if (path === this.top.file.path) return { opened: this.top, paths: settings };
    const text = files.read(path);
    const parsed = typeof text === "string" ? this.parsed.get(path, text) : text;
    const paths = [path, ...settings];
    if (!(parsed instanceof Scope))
      return { opened: { reason: `${relativePath(this.top.file.path!, path)} ${parsed.problem}` }, paths };
    // A parsed file outlives a compilation, but what it imports is looked up afresh in each.
    parsed.file.modules = this;
    this.crossings.push({ specifier, from, to: parsed });
    return { opened: parsed, paths };
  }
}
