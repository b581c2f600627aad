// The TypeScript that the project has installed. It is no dependency of ours.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { classicCompiler } from "../../hosts/tsc/classic.ts";
import type { Compiler } from "../../hosts/tsc/compiler.ts";
import { nativeCompiler } from "../../hosts/tsc/native.ts";
import { Failure } from "../failure.ts";

export interface Installed {
  /** The path of the script `tsc`. */
  command: string;
  compiler: Compiler;
}

export async function installedTypeScript(): Promise<Installed> {
  const manifest = findManifest();
  const require = createRequire(manifest);
  const { name, version, bin } = require(manifest) as {
    name: string;
    version: string;
    bin: Record<string, string>;
  };
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const command = join(dirname(manifest), bin.tsc ?? Object.values(bin)[0]!);

  if (major === 6 || (major === 5 && minor >= 9))
    return { command, compiler: classicCompiler(require(dirname(manifest))) };
  if (major < 7 || (major === 7 && minor < 1))
    throw new Failure(
      `\`inlaid tsc\` needs TypeScript 5.9, 6, or 7.1 or later. This project has ${version}.`,
    );
  const load = (entry: string) => import(pathToFileURL(require.resolve(`${name}/${entry}`)).href);
  return { command, compiler: nativeCompiler({ ...(await load("sync")), ...(await load("fs")) }) };
}

function findManifest(): string {
  for (const from of [resolve("package.json"), import.meta.url]) {
    try {
      return createRequire(from).resolve("typescript/package.json");
    } catch {
      // Run from outside the project, the one that is installed beside us will do.
    }
  }
  throw new Failure(
    "`inlaid tsc` runs the project's TypeScript, and found none. Run `npm install --save-dev typescript`.",
  );
}
