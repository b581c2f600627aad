import type * as t from "@babel/types";
import { open } from "./exports.ts";
import { exportOf } from "./resolve.ts";
import { moduleNameOf, statementsOf, type Declaration } from "./scope.ts";

/** The declarations of another file's interface, with what a `declare module` in the compiled file adds to them. */
export function withAugmentations(parts: readonly Declaration[]): readonly Declaration[] {
  const { name, node, scope } = parts[0]!;
  const top = scope.file.ast && scope.file.modules?.top;
  if (!top || parts.some((part) => part.node.type !== "TSInterfaceDeclaration")) return parts;
  const added = statementsOf(top.node)!.flatMap((block) => {
    const specifier = moduleNameOf(block);
    const { body } = block as t.TSModuleDeclaration;
    if (specifier === undefined || !body) return [];
    const declared = top.child(block).child(body).own(name);
    const target = declared.length > 0 ? exportOf(open(specifier, top), name, "type").parts : [];
    return target.some((part) => part.node === node) ? declared : [];
  });
  return [...parts, ...added.filter((part) => part.node.type === "TSInterfaceDeclaration")];
}
