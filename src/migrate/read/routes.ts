// The parameters that take a request, and the pipes that each goes through.
import type * as t from "@babel/types";
import type { Scope } from "../../plugin/read/names/scope.ts";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import type { Dto, Pipe } from "../model.ts";
import { originOf, projectOf } from "../project/origins.ts";
import type { Classes } from "./classes.ts";
import type { Pipes } from "./pipes.ts";

/** Gives each class the routes that take it. */
export function readRoutes(classes: Classes, pipes: Pipes): void {
  const found: { dto: Dto; path: string; local: Pipe[] }[] = [];
  for (const { node, scope } of classes.all.values()) {
    const onClass = pipesOn(node, scope, pipes);
    for (const method of node.body.body) {
      if (method.type !== "ClassMethod" || method.kind !== "method") continue;
      const onMethod = pipesOn(method, scope, pipes);
      for (const parameter of method.params) {
        const target = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
        const decorators = [parameter, target].flatMap(
          (one) => ("decorators" in one && one.decorators) || [],
        );
        const local = [...onClass, ...onMethod, ...pipesOn({ decorators }, scope, pipes)];
        const dto = decorators.length > 0 ? classes.annotated(target, scope) : undefined;
        if (!dto) continue;
        found.push({ dto, path: scope.file.path!, local });
        const { from } = originOf(applicationOf(decorators[0]!).callee, scope);
        if (from && !/nest/.test(from))
          dto.reasons.push(`${from} fills it, at ${projectOf(scope).placeOf(parameter, scope)}`);
      }
    }
  }
  pipes.settle();
  for (const { dto, path, local } of found) {
    // Two pipes of equal standing belong to two applications, or to two ways of starting one.
    const global = pipes.globalFor(path);
    dto.routes.push(...(global.length > 0 ? global.map((pipe) => [pipe, ...local]) : [local]));
  }
}

function pipesOn({ decorators }: { decorators?: t.Decorator[] | null }, scope: Scope, pipes: Pipes): Pipe[] {
  if (!scope.file.code.includes("Pipe") || !decorators) return [];
  return pipes.among(decorators.flatMap((one) => applicationOf(one).args.map((node) => ({ node, scope }))));
}
