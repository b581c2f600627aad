import type { EncodedSourceMap } from "@jridgewell/trace-mapping";
import type { Diagnostic } from "../../../src/plugin/diagnostics.ts";
import type { ByFile, FileName } from "../files.ts";

export interface Request {
  texts: ByFile<string>;
  locale: string;
}

/** Who wrote a line of the output. */
export type Origin = "author" | "check" | "helper";

/** What the plugin makes of one file. */
export interface Output {
  code: string;
  origins: Origin[];
  gzipped: number;
}

/** An output, prepared for the runner. */
export interface Module {
  code: string;
  map: EncodedSourceMap;
  /** Its top-level `@Validated` classes and `validated` types, in source order. */
  targets: string[];
  /** The files that it imports. In `code`, `placeholderOf` stands for each one's address. */
  imports: FileName[];
  /** What else it imports, none of which the playground has. */
  missing: string[];
}

export interface Runnable {
  modules: ByFile<Module>;
  /** A module whose default export is the compiled `safeParse`. */
  parser: string;
}

export type Problem = Omit<Diagnostic, "fix"> & { fix?: string; file?: FileName };

/** The problems of a build that is woven are warnings. */
export type Build =
  | { kind: "woven"; problems: Problem[]; outputs: ByFile<Output>; runnable: Runnable }
  | { kind: "failed"; problems: Problem[] };

/** A decorator or function of inlaid's. */
export interface Export {
  name: string;
  isDecorator: boolean;
  /** What follows the name, with `${...}` around each part to fill in. */
  call: string;
  summary: string | undefined;
}

export type Reply = Build | { kind: "ready"; exports: Export[] };

/** The global through which running code hands its targets to the runner. */
export const REGISTER = "~register";

export const placeholderOf = (file: FileName): string => `~address of ${file}`;
