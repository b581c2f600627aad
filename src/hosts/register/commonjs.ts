// `require`, where the `load` hook does not reach it.
import fs from "node:fs";
import Module from "node:module";
import { withInlineMap } from "../source-maps.ts";
import type { Depend } from "../weaver.ts";
import { isSource, weave } from "./scripts.ts";
import { runnable } from "./types.ts";

/** The parts of the CommonJS loader that every such hook replaces. */
interface Loader {
  _extensions: Record<string, unknown>;
  prototype: {
    load(file: string): unknown;
    _compile(source: string, file: string, format?: string): unknown;
  };
}

const { _extensions: extensions, prototype } = Module as unknown as Loader;

const hasCompiler = (): boolean => ".ts" in extensions;

/** `compiles` is for a Node with no synchronous hooks. */
export function hookRequire(depend: Depend, { compiles }: { compiles: boolean }): void {
  const { load, _compile: compile } = prototype;

  prototype.load = function (file) {
    if (!hasCompiler() || !isSource(file)) return load.call(this, file);
    const woven = weave(fs.readFileSync(file, "utf8"), file, depend);
    return woven
      ? whileServing(file, withInlineMap(woven), () => load.call(this, file))
      : load.call(this, file);
  };

  if (!compiles) return;
  prototype._compile = function (source, file, format) {
    const compiled = !hasCompiler() && isSource(file) && runnable(file, source, weave(source, file, depend));
    if (!compiled) return compile.call(this, source, file, format);
    return compile.call(this, compiled.source, file, compiled.format ?? format);
  };
}

/** tsx reads a CommonJS file itself and asks no other hook, so its one read is given the woven text. */
function whileServing<T>(file: string, text: string, load: () => T): T {
  const read = fs.readFileSync;
  const serve = ((path: string, options: never) => {
    if (path !== file) return read(path, options);
    fs.readFileSync = read;
    return text;
  }) as typeof read;
  fs.readFileSync = serve;
  try {
    return load();
  } finally {
    if (fs.readFileSync === serve) fs.readFileSync = read;
  }
}
