/** All that the plugin knows of files other than the one that it compiles. Paths are absolute and real. */
export interface Files {
  /** The file that holds the declarations of what `importer` imports as `specifier`. */
  resolve(specifier: string, importer: string): Resolved;
  /** The text as it is now, or why it cannot be had, to complete "the file ...". */
  read(path: string): string | { problem: string };
  /** The path under which `resolve` gives a file. */
  identify(path: string): string;
  /** The folder of the package or TypeScript project that a file belongs to. */
  projectOf(path: string): string;
}

export interface Resolved {
  /** Absent if there is no such file. */
  path?: string;
  /** The `tsconfig.json` and `package.json` files that the answer depends on, and any missing file that would change it. */
  settings: readonly string[];
}
