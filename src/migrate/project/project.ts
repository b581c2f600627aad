import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import * as babel from "@babel/core";
import type * as t from "@babel/types";
import { ResolverFactory } from "oxc-resolver";
import type { Babel } from "../../plugin/code/templates.ts";
import { nearest } from "../../plugin/imports/disk/folders.ts";
import { filesOnDisk } from "../../plugin/imports/disk/index.ts";
import { isFile } from "../../plugin/imports/disk/stamps.ts";
import { ParsedFiles } from "../../plugin/imports/parsed.ts";
import { UNTYPED, type Type } from "../../plugin/model/types.ts";
import { Scope, type Modules, type Opened, type SourceFile } from "../../plugin/read/names/scope.ts";
import { TypeReader } from "../../plugin/read/types/index.ts";
import { inferType } from "../../plugin/read/types/values.ts";
import { readJson, type Manifest, type Tree } from "./tree.ts";

/** A file of the project that could not be read, and so is left whole. */
export interface Unreadable {
  path: string;
  problem: string;
  text: string;
}

/** Their exports are known by name, so they need not be installed. */
const KNOWN_PACKAGE = /^(?:class-validator|class-transformer|inlaid|@nestjs\/[^/]+)(?:\/|$)/;

export const packageOf = (specifier: string): string => /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";

/** The project's files as they are before the migration. It reads names and types with the plugin's own readers. */
export class Project implements Modules {
  readonly top: Scope = new Scope(babel.types.program([]), { code: "", isAmbient: false, modules: this });
  readonly follows = true;
  readonly files = filesOnDisk();
  readonly sources = new Map<string, Scope>();
  readonly unreadable: Unreadable[] = [];
  private readonly parsed = new ParsedFiles(babel as unknown as Babel);
  private readonly opened = new Map<string, Opened>();
  private readonly workspace = new Map<string, string>();
  private readonly types = new TypeReader(new Set(), {
    typedInputs: () => [],
    sourceOf: ({ name }) => ({ name, inputs: () => [], isPending: () => false }),
    isValidated: () => false,
    modelOf: () => undefined,
    nameOf: ({ name }) => ({ name }),
  });

  constructor(readonly tree: Tree) {
    for (const path of tree.settings.filter((one) => basename(one) === "package.json")) {
      const { name } = readJson<Manifest>(path);
      if (name && !this.workspace.has(name)) this.workspace.set(name, dirname(path));
    }
  }

  load(path: string): void {
    const text = this.files.read(path);
    if (typeof text !== "string") return void this.unreadable.push({ path, text: "", ...text });
    const source = isUtf8(readFileSync(path)) ? this.parse(path, text) : { problem: "is not UTF-8" };
    if (source instanceof Scope) this.sources.set(path, source);
    else this.unreadable.push({ path, text, ...source });
  }

  /** Unlike the plugin's reading, it forgives no error: the text is going to be edited. */
  parse(path: string, text: string): Scope | { problem: string } {
    const source = this.parsed.get(path, text);
    if (!(source instanceof Scope)) return source;
    source.file.modules = this;
    const [error] = (source.file.ast as { errors?: Error[] }).errors ?? [];
    return error ? { problem: `cannot be parsed: ${error.message}` } : source;
  }

  /** The `reason` of a module that is not read is its specifier. */
  open(specifier: string, from: SourceFile): Opened {
    const key = `${dirname(from.path!)}\0${specifier}`;
    if (!this.opened.has(key))
      this.opened.set(key, this.find(specifier, from.path!) ?? { reason: specifier });
    return this.opened.get(key)!;
  }

  quietly<T>(search: () => T): T {
    return search();
  }

  nameOf({ path }: Pick<SourceFile, "path">): string {
    return relative(this.tree.root, path!).replaceAll(sep, "/");
  }

  placeOf(node: t.Node, { file }: Scope): string {
    return `${this.nameOf(file)}:${node.loc!.start.line}`;
  }

  isOwn({ file }: Scope): boolean {
    return this.sources.has(file.path!);
  }

  /** The folder of the package, or of the Nx project, that a file is built with. */
  unitOf(path: string): string {
    return dirname(nearest(["package.json", "project.json"], path) ?? join(this.tree.root, "package.json"));
  }

  typeOf({ typeAnnotation, value, readonly }: t.ClassProperty, scope: Scope): Type {
    const place = this.types.placeIn(scope);
    if (typeAnnotation) return place.read(typeAnnotation);
    return value ? inferType(value, place, readonly === true) : UNTYPED;
  }

  hasStrictNullChecks({ file }: Scope): boolean {
    const found = new ResolverFactory({ tsconfig: "auto" }).findTsconfigSync(file.path!);
    const { strictNullChecks, strict } = found?.tsconfig.compilerOptions ?? {};
    return strictNullChecks ?? strict ?? false;
  }

  private find(specifier: string, importer: string): Scope | undefined {
    if (KNOWN_PACKAGE.test(specifier)) return undefined;
    const resolved = this.files.resolve(specifier, importer).path;
    const path = (!this.sources.has(resolved ?? "") && this.inWorkspace(specifier)) || resolved;
    if (path === undefined || this.sources.has(path)) return this.sources.get(path ?? "");
    const text = this.files.read(path);
    const parsed = typeof text === "string" && this.parsed.get(path, text);
    if (!(parsed instanceof Scope)) return undefined;
    parsed.file.modules = this;
    return parsed;
  }

  /** A package of the workspace is read from its source, since its build may be missing and holds other classes. */
  private inWorkspace(specifier: string): string | undefined {
    const name = packageOf(specifier);
    const folder = this.workspace.get(name);
    if (folder === undefined) return undefined;
    const inner = specifier.slice(name.length).replace(/^\/(?:dist|build)(?:\/(?:cjs|esm|main))?|\.js$/g, "");
    const stems = ["src", "lib", "."].map((sources) => join(folder, sources, inner));
    return stems.flatMap((stem) => [`${stem}.ts`, join(stem, "index.ts")]).find(isFile);
  }
}
