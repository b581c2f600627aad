import type { Expression, Identifier, SpreadElement, Statement } from "@babel/types";
import { absorb, isValidationError, parsed, withoutAbsent } from "../../../checks/helpers.generated.ts";
import { when } from "../../code/statements.ts";
import { cannotRefuse } from "../../model/constructors.ts";
import { presenceOf } from "../../model/expectation.ts";
import type { WalkMethod } from "./link.ts";
import type { Plan } from "./plan.ts";
import type { SlotChecks } from "./slots.ts";

interface Context {
  /** The variable that holds the keys of an index signature. */
  others?: Identifier;
  isUnbounded: boolean;
}

/** The end of parsing: returns what is made of the inputs that have passed. A base hands them to its subclass. */
export function build(
  method: WalkMethod,
  plan: Plan,
  checks: SlotChecks,
  { others, isUnbounded }: Context,
): Statement[] {
  const { frame, ok, parse } = method;
  const { js, statements, node } = frame.emitter.writer;
  const isDue = js`${ok} && ${parse}`;
  if (!plan.owner) {
    if (!plan.builds) return [];
    const made = checks.gathered ?? Object.values(checks.inputs())[0];
    const result = statements`return ${others ? js`Object.assign(${others}, ${made})` : made};`;
    return when(isDue, result);
  }
  const { subclass } = checks.around;
  const inputs = checks.gathered!;
  return when(
    node(subclass),
    statements`Object.assign(${subclass}, ${inputs});`,
    plan.builds ? when(isDue, construct(method, plan, checks, inputs, isUnbounded)) : [],
  );
}

function construct(
  method: WalkMethod,
  plan: Plan,
  checks: SlotChecks,
  inputs: Identifier,
  isUnbounded: boolean,
): Statement[] {
  const { frame, run } = method;
  const { t, js, any, node, statements } = frame.emitter.writer;
  const { model, type } = plan.owner!;
  const layout = model.layout!;
  const own = checks.inputs();
  const [making, args] = argumentsOf(method, plan, checks, inputs);
  const made = t.newExpression(model.hasOtherDecorators ? js`this` : node(type), args);
  // It is one more look at the same place in the data, so it does not count as a level of nesting.
  const walk = (value: Expression): Expression =>
    isUnbounded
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
  const hasExcused =
    layout.outerBase !== undefined || layout.slots.some((slot) => slot.isInput && slot.presumed);
  const data = plan.isScalar ? (Object.values(own)[0] ?? method.value) : inputs;
  const explain = when(
    hasExcused &&
      js`!${isValidationError}(${error}) && ${error} !== ${run}.issues && ${walk(data)} === undefined`,
    statements`return;`,
  );
  return statements`${making}; try { ${result}; } catch (${error}) { ${explain}; return ${absorb}(${run}, ${error}); }`;
}

function argumentsOf(
  method: WalkMethod,
  plan: Plan,
  checks: SlotChecks,
  inputs: Identifier,
): [making: Statement[], args: (Expression | SpreadElement)[]] {
  const { t, js, node } = method.frame.emitter.writer;
  const { layout, constructorMethod, path } = plan.owner!.model;
  const { positional, outerBase, takesProps, proven } = layout!;
  const args: (Expression | SpreadElement)[] = positional.map((name) => node(checks.inputs()[name]));
  let making: Statement[] = [];
  if (outerBase && takesProps) {
    if (outerBase.givesConstructor)
      args.push(t.spreadElement(js`Object.values(${inputs}).slice(0, this["~arity"] ?? 0)`));
    args.push(js`${withoutAbsent}(${inputs})`);
  } else if (takesProps) {
    // A constructor of our making passes over what is undefined.
    const [lines, props] =
      !constructorMethod && !path.node.superClass ? [[], inputs] : objectOfInputs(method, plan, checks);
    making = lines;
    args.push(node(props));
  }
  if (proven.size > 0) args.push(node(parsed));
  return [making, args];
}

/** Makes an object of inputs, without the keys that were left out, so that they cannot overwrite a default. */
function objectOfInputs(
  { frame }: WalkMethod,
  { slots }: Plan,
  checks: SlotChecks,
): [Statement[], Expression] {
  const { js, statements, member, node } = frame.emitter.writer;
  const inputs = checks.inputs();
  const absent = slots.filter(
    (slot) => slot.isInput && (slot.mayBeLeftOut || presenceOf(slot.type, slot.uses).optional),
  );
  const certain = node(
    Object.fromEntries(Object.entries(inputs).filter(([name]) => !absent.some((slot) => slot.name === name))),
  );
  if (absent.length === 0) return [[], certain];
  const props = frame.local("props");
  const added = absent.flatMap(({ name }) =>
    when(js`${inputs[name]} !== undefined`, statements`${member(props, name)} = ${inputs[name]};`),
  );
  return [[frame.declare(props, certain), ...added], props];
}
