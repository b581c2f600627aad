// Runs the real plugin over the new texts, so that nothing moves that would not build.
import { transformSync } from "@babel/core";
import type * as t from "@babel/types";
import type { Diagnostic } from "../plugin/diagnostics.ts";
import type { Files } from "../plugin/imports/files.ts";
import { pluginWith } from "../plugin/index.ts";
import { Scope } from "../plugin/read/names/scope.ts";
import type { Dto, Field } from "./model.ts";
import type { Project } from "./project/project.ts";

export interface Finding {
  dto: Dto;
  field?: Field;
  message: string;
  isError: boolean;
}

export function tryOut(
  project: Project,
  texts: ReadonlyMap<string, string>,
  moved: Iterable<Dto>,
  onFile: (done: number, all: number) => void,
): Finding[] {
  const files: Files = { ...project.files, read: (path) => texts.get(path) ?? project.files.read(path) };
  const plugins = [pluginWith(files)];
  const byFile = new Map<string, Dto[]>();
  for (const dto of moved)
    byFile.set(dto.scope.file.path!, [...(byFile.get(dto.scope.file.path!) ?? []), dto]);

  return [...byFile].flatMap(([path, dtos], index) => {
    onFile(index, byFile.size);
    const text = texts.get(path)!;
    const locate = (diagnostics: readonly Diagnostic[], isError: boolean): Finding[] =>
      diagnostics.flatMap(({ message, loc }) =>
        culprits(project.parse(path, text), loc?.start, dtos).map((one) => ({ ...one, message, isError })),
      );
    try {
      const { metadata } = transformSync(text, {
        filename: path,
        babelrc: false,
        configFile: false,
        browserslistConfigFile: false,
        highlightCode: false,
        code: false,
        caller: { name: "inlaid migrate", reportsWarnings: true } as { name: string },
        parserOpts: {
          plugins: ["typescript", "decorators-legacy", ...(path.endsWith("x") ? (["jsx"] as const) : [])],
        },
        plugins,
      })!;
      return locate((metadata as { inlaid?: { warnings: Diagnostic[] } }).inlaid?.warnings ?? [], false);
    } catch (error) {
      const { diagnostics, message } = error as Error & { diagnostics?: Diagnostic[] };
      return locate(
        diagnostics ?? [{ message: message.split("\n")[0]!.replace(`${path}: `, ""), fix: "" }],
        true,
      );
    }
  });
}

/** The class and field at a place in the new text, or else all classes of the file. */
function culprits(
  parsed: ReturnType<Project["parse"]>,
  at: { line: number; column: number } | undefined,
  dtos: readonly Dto[],
): Pick<Finding, "dto" | "field">[] {
  const holds = (node: t.Node): boolean => {
    const { start } = (("decorators" in node && node.decorators?.[0]) || node).loc!;
    const { end } = node.loc!;
    return (
      (at!.line - start.line || at!.column - start.column) >= 0 &&
      (at!.line - end.line || at!.column - end.column) < 0
    );
  };
  for (const dto of parsed instanceof Scope && at ? dtos : []) {
    const node = (parsed as Scope).own(dto.name).find((one) => one.node.type === "ClassDeclaration")?.node as
      t.Class | undefined;
    if (!node || !holds(node)) continue;
    const member = dto.node.body.body[node.body.body.findIndex(holds)];
    return [{ dto, field: dto.fields.find((field) => field.node === member) }];
  }
  return dtos.map((dto) => ({ dto }));
}
