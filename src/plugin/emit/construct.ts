import type { Expression, Identifier, SpreadElement, Statement } from "@babel/types";
import { isConstrained, type ClassModel, type Member } from "../model/module.ts";
import { parsed } from "./helpers/members.ts";
import { withoutAbsent } from "./helpers/nesting.ts";
import { absorb, isValidationError } from "./helpers/run.ts";
import type { SlotChecks } from "./slots.ts";
import { when } from "./statements.ts";
import { objectOfInputs, type WalkDraft } from "./validator.ts";

/** The end of parsing: makes an instance of the inputs that have passed, and returns it. */
export function construct(
  draft: WalkDraft,
  model: ClassModel,
  type: Identifier,
  checks: SlotChecks,
  tracksVisits: boolean,
): Statement[] {
  const { frame, run } = draft;
  const { t, js, any, node, statements } = frame.emitter.writer;
  const layout = model.layout!;
  const own = checks.inputs();
  const [making, args] = argumentsOf(draft, model, checks);
  const made = t.newExpression(model.hasOtherDecorators ? js`this` : node(type), args);
  // It is one more look at the same place in the data, so it does not count as a level of nesting.
  const walk = (value: Expression): Expression =>
    tracksVisits
      ? js`this["~walk"](${value}, ${run}, false, undefined, true)`
      : js`this["~walk"](${value}, ${run})`;

  const { always, withGroups, without } = layout.recheck;
  const reasons = [
    ...(withGroups ? [js`${run}.groups`] : []),
    ...without.map((name) => js`${own[name]} === undefined`),
  ];
  let result = statements`return ${always ? walk(made) : made};`;
  if (!always && reasons.length > 0) {
    const built = frame.local("built");
    result = [
      frame.declare(built, made),
      ...statements`return ${any(...reasons)} ? ${walk(built)} : ${built};`,
    ];
  }
  if (cannotRefuse(model)) return [...making, ...result];

  // A constructor may stumble over an input that was excused from a constraint. That constraint is then the issue.
  const error = frame.inner().local("error");
  const hasExcused = layout.outerBase || layout.slots.some((slot) => slot.isInput && slot.presumed);
  const data = model.validated!.scalar ? (Object.values(own)[0] ?? draft.value) : checks.inputsObject();
  const explain = hasExcused
    ? when(
        js`!${isValidationError}(${error}) && ${error} !== ${run}.issues && ${walk(data)} === undefined`,
        statements`return;`,
      )
    : [];
  return statements`${making}; try { ${result}; } catch (${error}) { ${explain}; return ${absorb}(${run}, ${error}); }`;
}

function argumentsOf(
  draft: WalkDraft,
  model: ClassModel,
  checks: SlotChecks,
): [making: Statement[], args: (Expression | SpreadElement)[]] {
  const { t, js, node } = draft.frame.emitter.writer;
  const layout = model.layout!;
  const [own, all] = [checks.inputs(), checks.inputsObject()];
  const args: (Expression | SpreadElement)[] = layout.positional.map((name) => node(own[name]));
  let making: Statement[] = [];
  if (layout.outerBase && layout.takesProps) {
    const inputs = draft.frame.local("inputs");
    making = [draft.frame.declare(inputs, all)];
    if (layout.outerBase.givesConstructor)
      args.push(t.spreadElement(js`Object.values(${inputs}).slice(0, this["~arity"] ?? 0)`));
    args.push(js`${withoutAbsent}(${inputs})`);
  } else if (layout.takesProps) {
    // A constructor of our making passes over what is undefined.
    const isOurs = !model.constructorMethod && !model.path.node.superClass;
    const [lines, props] = isOurs ? [[], all] : objectOfInputs(draft, layout.slots, own);
    making = lines;
    args.push(node(props));
  }
  if (layout.proven.size > 0) args.push(node(parsed));
  return [making, args];
}

/** Whether the constructor has no code of its own, and nothing left to check. */
function cannotRefuse({ layout, constructorMethod, fields, tests, hasOtherDecorators }: ClassModel): boolean {
  const members = [...(constructorMethod?.parameters ?? []), ...fields];
  const isInert = (member: Member): boolean =>
    (!isConstrained(member) || layout!.proven.has(member)) &&
    (!member.hasDefault || member.literalDefault !== undefined) &&
    !member.hasOtherDecorators;
  return layout!.onlyCopies && tests.length === 0 && !hasOtherDecorators && members.every(isInert);
}
