// The classes that a class holds in its fields.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { visit } from "../../plugin/code/syntax-tree.ts";
import { resolve } from "../../plugin/read/names/resolve.ts";
import { namesOf, type Scope } from "../../plugin/read/names/scope.ts";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import { rulesOf, type Dto, type Field } from "../model.ts";
import { isExportOf, TRANSFORMER, VALIDATOR } from "../project/origins.ts";
import type { Classes } from "./classes.ts";

/** Reads decorators as they are written, since one whose rules could not be read still nests its class. */
export function readNesting(dto: Dto, classes: Classes): void {
  const { scope } = dto;
  for (const member of dto.node.body.body) {
    const applied = (("decorators" in member && member.decorators) || []).map(applicationOf);
    const typed = applied.filter(({ callee }) => isExportOf(TRANSFORMER, /^Type$/, callee, scope));
    const made = typed.flatMap(({ args }) => args.flatMap((one) => classesIn(one, scope, classes)));
    for (const other of made) dto.holds.add(other);
    if (applied.some(({ callee }) => isExportOf(VALIDATOR, /^ValidateNested$/, callee, scope)))
      for (const other of made) dto.ties.set(other, dto.ties.get(other) ?? "nests");
  }
  // Without `@Type` nothing would check a moved class there, and the plugin for Nest's CLI stops the build.
  for (const field of dto.fields)
    if (rulesOf(field.rules, "nested").length > 0)
      for (const other of rulesOf(field.rules, "type").length > 0 ? [] : declaredIn(field, classes))
        dto.holds.add(other);
  for (const { rules } of dto.fields)
    for (const { target } of rulesOf(rules, "nested").length > 0 ? rulesOf(rules, "type") : []) {
      const other = classes.named(target);
      if (other) dto.ties.set(other, dto.ties.get(other) ?? "nests");
    }
}

/** The classes that a field's annotation names, also through aliases and interfaces. */
export function declaredIn({ node, dto }: Field, classes: Classes): Dto[] {
  const found: Dto[] = [];
  const seen = new Set<t.Node>();
  const search = (type: t.Node, scope: Scope): void =>
    visit(types, type, (one) => {
      const names = one.type === "TSTypeReference" ? namesOf(one.typeName) : undefined;
      for (const declared of names ? resolve(names, "type", scope).parts : []) {
        const known = classes.all.get(declared.node);
        if (known) found.push(known);
        if (known || seen.has(declared.node) || declared.scope.file.isAmbient) continue;
        seen.add(declared.node);
        search(declared.node, declared.scope);
      }
    });
  if (node.typeAnnotation) search(node.typeAnnotation, dto.scope);
  return found;
}

function classesIn(root: t.Node, scope: Scope, classes: Classes): Dto[] {
  const found: Dto[] = [];
  visit(types, root, (node) => {
    const known = namesOf(node) && classes.named({ node, scope });
    if (known) found.push(known);
  });
  return found;
}
