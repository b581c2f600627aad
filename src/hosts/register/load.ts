// The `load` hook of Node's module loader.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { withInlineMap } from "../source-maps.ts";
import { isTypeScript, type Depend } from "../weaver.ts";
import { isSource, weave } from "./scripts.ts";
import { runnable } from "./types.ts";

interface Context {
  format?: string | null;
  source?: string;
  importAttributes?: { type?: string };
}

type Load = (url: string, context: Context, nextLoad: (url: string, context: Context) => unknown) => unknown;

/**
 * A synchronous hook, or with `leave` an asynchronous one, which passes on what the next hook gives unread.
 * That is for Node 20, where a module whose source comes from a hook gets a lesser `require`. CommonJS is then
 * left to others, and `leave` is told what another compiler must read for such a file.
 */
export function createLoad(depend: Depend, leave?: (file: string, text: string) => void): Load {
  return (url, context, nextLoad) => {
    // tsx moves a query into the name of a CommonJS file.
    const file = url.startsWith("file:") ? fileURLToPath(url).replace(/\?[^\\/]*$/, "") : "";
    if (!isSource(file) || context.importAttributes?.type) return nextLoad(url, context);
    const source = readFileSync(file, "utf8");
    const woven = weave(source, file, depend);
    if (leave && context.format === "commonjs") {
      if (woven) leave(file, withInlineMap(woven));
      return nextLoad(url, context);
    }

    // Only a hook that compiles TypeScript, such as tsx's, resolves it to a format of JavaScript.
    const hasCompiler = isTypeScript(file) && (context.format === "module" || context.format === "commonjs");
    // Node's own hook ends the chain, and takes the source from the context. So our place among the hooks is free.
    if (hasCompiler) return nextLoad(url, woven ? { ...context, source: withInlineMap(woven) } : context);

    const compiled = runnable(file, source, woven);
    if (!compiled) return nextLoad(url, context);
    if (compiled.format === "module") return { ...compiled, shortCircuit: true };
    if (leave && compiled.format) return { ...compiled, source: undefined, shortCircuit: true };
    // Some releases of Node give the whole `require` only to a module that has come through Node's own hook.
    const loaded = nextLoad(url, { ...context, ...compiled }) as Context;
    // Under `require`, that hook reads the file whatever the context holds.
    return !leave && (compiled.format || loaded.source === source) ? { ...loaded, ...compiled } : loaded;
  };
}
