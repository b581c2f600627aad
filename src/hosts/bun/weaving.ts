import { readFileSync } from "node:fs";
import { extname } from "node:path";
import type { Options } from "../../babel.ts";
import { fileWeaver } from "../runners.ts";
import { isTypeScript, type Woven } from "../weaver.ts";

interface Loaded {
  contents: string;
  loader: string;
}

/** What is used here of the argument of a Bun plugin's `setup`. */
export interface Builder {
  /** Only in a build. */
  config?: { outdir?: string };
  onLoad(
    which: { filter: RegExp; namespace: string },
    load: (module: { path: string; loader?: string }) => Loaded | undefined,
  ): void;
}

const SCRIPTS = /\.(?:[cm]?[jt]s|[jt]sx)$/;
/**
 * At run time the JavaScript of packages is left out, since Babel loads its own while we compile. A path keeps its
 * query there, which is the only sign that a script is wanted as text.
 */
const RUN_SCRIPTS =
  /^(?:[^?]*\.(?:[cm]?ts|[jt]sx)|(?!.*[\\/]node_modules[\\/])[^?]*\.[cm]?js)(?:\?(?!(?:text|raw)$).*)?$/;

export function weaveOnLoad(
  build: Builder,
  options: Options | undefined,
  note: (file: string, woven: Woven | undefined, dependencies: readonly string[]) => void,
): void {
  // Bun reads no map of a plugin's, so the user's code keeps its lines where it can.
  const weave = fileWeaver(options, { retainLines: true });
  build.onLoad({ filter: build.config ? SCRIPTS : RUN_SCRIPTS, namespace: "file" }, ({ path, loader }) => {
    // A script may be imported as text.
    if (loader && !/^[jt]sx?$/.test(loader)) return undefined;
    const file = build.config ? path : path.replace(/\?.*/, "");
    let woven: Woven | undefined;
    let dependencies: readonly string[] = [];
    try {
      woven = weave(readFileSync(file, "utf8"), file, (files) => (dependencies = files));
    } finally {
      note(file, woven, dependencies);
    }
    return woven && { contents: woven.code, loader: loader ?? loaderFor(file) };
  });
}

function loaderFor(file: string): string {
  if (!isTypeScript(file)) return "jsx";
  return extname(file) === ".tsx" ? "tsx" : "ts";
}
