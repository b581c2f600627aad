import type { Identifier, Node } from "@babel/types";
import { visit } from "../code/syntax-tree.ts";
import type { Writer } from "../code/writer.ts";
import { lazy } from "../model/types.ts";
import type { Call, ClassModel, Module } from "../model/module.ts";
import { hasNoOptions } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import { emitIssueList, isFlat } from "./issue-list.ts";
import { dataIs, dataWalk } from "./objects.ts";
import { addStatics } from "./validator.ts";

// A `@Validated` class that its module only ever hands to `validate`, `check` and `is` can have no instance.
// It needs no checks in its constructor, no parsing, and only the methods that those calls ask for.

export interface DataOnly {
  calls: readonly Call[];
  /** The function that takes the place of `validate`, if no call needs a run. */
  lister?: Identifier;
}

/** Each such class. To be asked before anything is written. */
export function dataOnlyClasses(
  { t: types, names }: Writer,
  { classes, calls, referenced, program }: Module,
): Map<ClassModel, DataOnly> {
  const found = new Map<ClassModel, DataOnly>();
  // A script's classes are visible to other scripts, and `eval` can name anything.
  if (program.node.sourceType !== "module" || program.scope.hasGlobal("eval")) return found;
  const mentions = lazy(() => countMentions(types, program.node));

  for (const model of classes.values()) {
    const { node, parentPath } = model.path;
    const own = calls.filter(
      ({ subject, name }) => subject === node && ["validate", "check", "is"].includes(name),
    );
    const isContained =
      node.type === "ClassDeclaration" &&
      !parentPath.isExportDeclaration() &&
      !node.superClass &&
      !model.hasOtherDecorators &&
      model.tests.every((test) => test.reads) &&
      node.body.body.every(
        (member) =>
          member.type !== "StaticBlock" && member.type !== "ClassAccessorProperty" && !member.static,
      );
    if (!model.validated || !isContained || own.length === 0 || referenced.has(model.name!)) continue;
    if (mentions().get(model.name!) !== own.length + 1) continue;
    const walks = own.filter(({ name }) => name !== "is");
    const lists =
      walks.length > 0 &&
      walks.every((call) => call.name === "validate" && hasNoOptions(call)) &&
      isFlat(model);
    found.set(model, {
      calls: own,
      ...(lists && { lister: types.identifier(names.hidden(`validate${model.name}`)) }),
    });
  }
  return found;
}

/** By name alone, which errs on the safe side. Babel's bindings miss some mentions in parameter decorators. */
function countMentions(types: Writer["t"], program: Node): Map<string, number> {
  const counts = new Map<string, number>();
  visit(types, program, (node, parent) => {
    const isName = node.type === "Identifier" || node.type === "JSXIdentifier";
    if (isName && parent?.type !== "TSTypeReference") counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  });
  return counts;
}

export function emitDataOnly(emitter: Emitter, model: ClassModel, { calls, lister }: DataOnly): void {
  const { layout, validated, name, path } = model;
  const plan = {
    ...layout!,
    slots: layout!.slots.filter((slot) => slot.isInput),
    name: name!,
    isOfClass: true,
    isScalar: validated!.scalar,
  };
  if (lister) emitIssueList(emitter, model, plan, lister);
  addStatics(emitter, path.node, [
    ...(calls.some((call) => call.name === "is") ? [dataIs(emitter, plan, validated!.node)] : []),
    ...(!lister && calls.some((call) => call.name !== "is")
      ? [dataWalk(emitter, plan, validated!.node, false)]
      : []),
  ]);
}
