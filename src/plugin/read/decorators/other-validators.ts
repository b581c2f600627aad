import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { importOf } from "../names/packages.ts";
import { scopeAt } from "../names/scope.ts";
import type { Reader } from "../reader.ts";
import { applicationOf } from "./uses.ts";

/** In a `@Validated` class these look as if they worked, but `parse` does not run them. */
export function warnOfOtherValidators({ diagnostics }: Reader, path: NodePath<t.Class>): void {
  const holders = path.node.body.body.flatMap((member): t.Node[] =>
    "params" in member ? [member, ...member.params] : [member],
  );
  for (const decorator of [path.node, ...holders].flatMap(
    (one) => ("decorators" in one && one.decorators) || [],
  )) {
    const { specifier, name } = importOf(applicationOf(decorator).callee, scopeAt(path)) ?? {};
    const from = specifier?.replace(/^@nestjs\//, "").split("/")[0];
    if (from === "class-validator" || (from === "class-transformer" && name === "Transform"))
      diagnostics.warn(
        decorator,
        `@${name} is ${from}'s, and the validator of a @Validated class does not run it.`,
        'Use a decorator from "inlaid" in its place.',
      );
  }
}
