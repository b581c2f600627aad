import type { EncodedSourceMap } from "@jridgewell/trace-mapping";
import type { Diagnostic } from "../../../src/plugin/diagnostics.ts";

export interface Request {
  source: string;
  locale: string;
}

/** Who wrote a line of the output. */
export type Origin = "author" | "check" | "helper";

/** The output, prepared for the runner. */
export interface Runnable {
  code: string;
  map: EncodedSourceMap;
  /** The top-level `@Validated` classes, in source order. */
  classes: string[];
  /** The modules that it imports, none of which the playground has. */
  imports: string[];
  /** A module whose default export is the compiled `safeParse`. */
  parser: string;
}

export type Problem = Omit<Diagnostic, "fix"> & { fix?: string };

export type Build =
  | { kind: "woven"; code: string; origins: Origin[]; gzipped: number; runnable: Runnable }
  | { kind: "failed"; problems: Problem[] };

export interface Decorator {
  name: string;
  /** The names of its required arguments. */
  parameters: string[];
  /** Its English message, where it has one. */
  message: string | undefined;
}

export type Reply = Build | { kind: "ready"; decorators: Decorator[] };

/** The global through which running code hands its `@Validated` classes to the runner. */
export const REGISTER = "~register";
