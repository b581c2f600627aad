import type { Expression } from "@babel/types";
import { isKnown, type Constant } from "../../checks/check.ts";
import type { Kind } from "../../checks/kinds.ts";

import type { Babel } from "../code/templates.ts";
import { Writer } from "../code/writer.ts";
import type { Diagnostics } from "../diagnostics.ts";
import { acceptedKinds, elementsOf, expect, presenceOf } from "../model/expectation.ts";
import { constrainedMembers, type ClassModel, type Member } from "../model/module.ts";
import { kindsOf, type Shape, type Type } from "../model/types.ts";
import type { Use } from "../model/uses.ts";

interface Trial {
  member: Member;
  use: Use;
  passes: Expression;
}

/** Runs the checks of members with a literal default on that default: the very code that would be emitted. */
export function verifyDefaults(babel: Babel, classes: readonly ClassModel[], diagnostics: Diagnostics): void {
  const writer = new Writer(babel);
  const trials: Trial[] = [];
  const refuse = (member: Member, what: string): void =>
    diagnostics.add(
      member.literalDefault!.node,
      `The default of ${member.name} breaks ${what}.`,
      // Without its initial value, a field may have nothing left to set it.
      member.placement === "parameter" ? "Change the default, or remove it." : "Change the default.",
    );

  const judge = (member: Member, given: Constant, type: Type, all: readonly Use[]): void => {
    const value = all.reduce(
      (text, use) => (use.kind === "change" && typeof text === "string" ? text[use.method]() : text),
      given,
    );
    const uses = all.filter((use) => use.groups === undefined);
    if (uses.length === 0) return;
    if (value === undefined || value === null) {
      const { optional, nullable } = presenceOf(type, uses);
      const isOpen = uses.some((use) => use.kind === "test" && use.form !== "function");
      if (!(value === null ? nullable : optional) && !isOpen) refuse(member, "the rule that it is required");
      return;
    }
    const kind = kindOf(value);
    const expectation = expect(type, uses, false);
    const { shapes } = expectation;
    const shape = shapes.find((other) => fits(value, other));
    const misfit = uses.find((use) => !acceptedKinds(use).includes(kind));
    if (!shape)
      return shapes.length > 0 ? refuse(member, misfit ? `@${misfit.name}` : "its type") : undefined;
    for (const use of uses) {
      if (use.kind !== "check" || use.check.readsClock?.(use.args) || !Object.values(use.args).every(isKnown))
        continue;
      if (use.check.problem?.(use.args, expectation.kinds)) continue;
      trials.push({
        member,
        use,
        passes: use.check.passes(writer.node(value), use.args, { ...writer, kinds: [kind] }),
      });
    }
    const elements = elementsOf(shape, uses);
    if (Array.isArray(value))
      for (const item of value as Constant[]) judge(member, item, elements.type, elements.uses);
  };

  // A field's initial value is only a placeholder where the constructor may set the field.
  const isFinal = (member: Member): boolean =>
    member.literalDefault !== undefined && !member.mayBeSetByConstructor;
  for (const member of classes.flatMap(constrainedMembers).filter(isFinal)) {
    judge(member, member.literalDefault!.value, member.type, member.uses);
  }
  if (trials.length === 0) return;
  const results = writer.statements`return ${trials.map((trial) => trial.passes)};`;
  const program = babel.types.program([...writer.declarations, ...results]);
  const { code } = babel.transformFromAstSync(program, "", {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
  })!;
  const verdicts = new Function(code!)() as boolean[];
  trials.forEach(({ member, use }, index) => verdicts[index] || refuse(member, `@${use.name}`));
}

function kindOf(value: Constant): Kind {
  return Array.isArray(value) ? "array" : (typeof value as Kind);
}

function fits(value: Constant, shape: Shape): boolean {
  if (shape.kind === "literal") return shape.value === value;
  return shape.kind === "unseen" || (kindsOf(shape).includes(kindOf(value)) && !Object.is(value, NaN));
}
