import type { Expression, Identifier, Statement } from "@babel/types";
import { claimsRoot, isOnce, isPlainObject, otherKeys, walkOnce } from "../../../checks/helpers.generated.ts";
import { isKind } from "../../../checks/kinds.ts";
import { Names } from "../../code/names.ts";
import { not, when } from "../../code/statements.ts";
import { checksInValidator } from "../../model/constructors.ts";
import { literalsIn, typeOf } from "../../model/types.ts";
import { flatten } from "../../model/uses.ts";
import type { Emitter } from "../emitter.ts";
import { schemaOfPlan } from "../json-schema/validators.ts";
import { convertInput } from "../values/convert.ts";
import { localName } from "../values/frame.ts";
import { checkValue } from "../values/walk.ts";
import { askBase, decideByWalking, extendedSchema, walkBase } from "./bases.ts";
import { build } from "./building.ts";
import { readForm } from "./forms.ts";
import { openForClass } from "./instances.ts";
import * as link from "./link.ts";
import type { Plan } from "./plan.ts";
import { SlotChecks } from "./slots.ts";

/** The methods of the link, in the one form that every validator has. */
export function validatorMethods(emitter: Emitter, plan: Plan, self: Expression): link.LinkMethod[] {
  const { model } = plan.owner ?? {};
  const isOpen = model !== undefined && (model.layout!.outerBase !== undefined || model.openInputs!.size > 0);
  const isUnbounded = isOpen || emitter.reach.isUnbounded(plan.slots, plan.rest);
  const hasTests = flatten([...plan.tests, ...plan.slots.flatMap(({ uses }) => uses)]).some(
    (use) => "test" in use,
  );
  return [
    link.getter(emitter, "~inlaid", self),
    isMethod(emitter, plan, isUnbounded),
    walkMethod(emitter, plan, isUnbounded),
    // To decide first would run the user's tests twice on bad data.
    ...(hasTests ? [link.getter(emitter, "~decideFirst", false)] : []),
    ...(emitter.options.jsonSchema ? [schemaMethod(emitter, plan)] : []),
    // Without this it would pass for `rules`, whose schema is any object.
    ...(plan.isRoot && !emitter.options.jsonSchema ? [link.getter(emitter, "~schema", undefined)] : []),
  ];
}

function isMethod(emitter: Emitter, plan: Plan, isUnbounded: boolean): link.LinkMethod {
  const { statements } = emitter.writer;
  const { owner, isScalar, slots } = plan;
  // A subclass may lead further than its base does, so the state is always passed on.
  const method = link.beginIs(emitter, !plan.isShallow, true);
  const { frame, value, state } = method;
  const asksWho =
    owner && (emitter.options.rejectsUnknown || isScalar || slots.some((slot) => slot.isAbstract));
  const subclass = isUnbounded || asksWho ? frame.local("forSubclass") : undefined;
  const walked = owner && decideByWalking(method, plan, subclass);
  if (walked) return link.method("~is", [value, state, subclass], walked);

  const isNoted = isUnbounded ? frame.local("isNoted") : undefined;
  const instance = owner && frame.local("instance");
  const checks = new SlotChecks(frame, plan, { value, instance, subclass });
  const body = statements`${owner ? askBase(method, owner) : []}; ${checkInputs(method, plan, checks)[0]}; return true;`;
  const tracking = isNoted
    ? when(
        emitter.writer.js`!${state}`,
        statements`${state} = { depth: 1, rootType: this, root: ${value} };`,
        statements`if (!${subclass} && !${isNoted}) return ${isOnce}(${state}, this, ${value});`,
      )
    : [];
  return link.method(
    "~is",
    [value, state, subclass, isNoted],
    [...open(method, plan, instance, body), ...tracking, ...body],
  );
}

function walkMethod(emitter: Emitter, plan: Plan, isUnbounded: boolean): link.LinkMethod {
  const { writer, options, explanations } = emitter;
  const { js, statements } = writer;
  const { owner, builds } = plan;
  const method = link.beginWalk(emitter, !plan.isShallow, builds, {
    mayLackRun: owner && checksInValidator(owner.model),
  });
  const { frame, value, run, parse, ok } = method;
  const subclass = isUnbounded || owner ? frame.local("forSubclass") : undefined;
  const isNoted = isUnbounded ? frame.local("isNoted") : undefined;
  const instance = owner && frame.local("instance");
  const inherited = owner?.model.layout!.outerBase && {
    inputs: frame.local("inherited"),
    ok: frame.local("baseOk"),
  };

  const checks = new SlotChecks(frame, plan, { value, instance, subclass, inherited });
  const [own, others] = checkInputs(method, plan, checks);
  const body = statements`
    let ${ok} = true;
    ${inherited ? walkBase(method, plan, checks, own) : own};
    ${build(method, plan, checks, { others, isUnbounded })};
    if (${ok}) return ${value};`;
  const isNew = writer.all(
    frame.sink.mayLackRun ? run : undefined,
    js`!${subclass} && !${isNoted} && !${claimsRoot}(${run}, this, ${value})`,
  );
  const again = (): Expression =>
    writer.call(walkOnce, [run, js`this`, value, explanations.whole("Depth"), frame.sink.parse]);
  const refusal = `${plan.name} cannot be parsed: it has ${owner ? "@Validated({ parse: false })" : "the option parse: false"}.`;
  return link.method(
    "~walk",
    [value, run, builds || subclass || plan.isRoot ? parse : undefined, subclass, isNoted],
    statements`
      ${(owner || plan.isRoot) && options.coerce ? readForm(method, plan) : []};
      ${open(method, plan, instance, body)};
      ${(owner || plan.isRoot) && !builds ? statements`if (${parse}) throw new TypeError(${refusal});` : []};
      ${plan.keepsInstances && builds ? statements`if (!${isPlainObject}(${value})) ${parse} = false;` : []};
      ${isNoted ? statements`if (${isNew}) return ${again()};` : []};
      ${body};`,
  );
}

function schemaMethod(emitter: Emitter, plan: Plan): link.LinkMethod {
  const { statements } = emitter.writer;
  const refer = localName(emitter, new Names([], emitter.reserved), "refer");
  const own = schemaOfPlan(emitter, plan, refer);
  return link.method(
    "~schema",
    [refer],
    statements`return ${plan.owner ? extendedSchema(emitter, plan.owner, own, refer) : own};`,
  );
}

/** Settles what the value is. An interface may also describe a built-in object, such as a `File`. */
function open(
  method: link.IsMethod | link.WalkMethod,
  plan: Plan,
  instance: Identifier | undefined,
  body: Statement[],
): Statement[] {
  if (plan.owner) return openForClass(method, plan, instance!, body);
  const { writer } = method.frame.emitter;
  return plan.isScalar
    ? []
    : when(not(isKind(method.value, "object", writer)), writer.statements`return ${link.refusal(method)};`);
}

/** The checks of the slots and of all other keys, with the variable that holds those if they form a record. */
function checkInputs(
  method: link.Method,
  plan: Plan,
  checks: SlotChecks,
): [Statement[], others?: Identifier] {
  const { frame, value } = method;
  const { emitter, sink } = frame;
  const { js, node } = emitter.writer;
  const own = checks.write();
  if (!plan.rest)
    return [
      [
        ...own,
        ...(emitter.options.rejectsUnknown && !plan.isScalar ? rejectUnknown(method, plan, checks) : []),
      ],
    ];

  const others = frame.local("others");
  const type = { ...typeOf(plan.rest), isPresent: true };
  const slot = { name: "others", node: plan.node, type, uses: [], isInput: true, mayBeLeftOut: false };
  const converted = sink.parse && convertInput(emitter, others, slot);
  const rest = [
    ...(converted ? when(node(sink.parse), frame.assign(others, converted)) : []),
    ...checkValue(frame, { ...link.wholeSubject(method, plan.node), value: others }, type, []),
  ];
  const read = js`${otherKeys}(${value}, ${plan.slots.map(({ name }) => name)})`;
  return [[...own, frame.declare(others, read), ...rest], others];
}

function rejectUnknown(
  { frame, value }: link.Method,
  { slots, node, owner, keepsInstances }: Plan,
  { around }: SlotChecks,
): Statement[] {
  const { js, all, statements } = frame.emitter.writer;
  const { instance, subclass, inherited } = around;
  const key = frame.inner().local("key");
  const inputs = slots.filter((slot) => slot.isInput).map((slot) => slot.name);
  const tags = (owner?.model.constants ?? []).filter(({ name }) => !inputs.includes(name));
  const isUnknown = all(
    ...inputs.map((name) => js`${key} !== ${name}`),
    ...tags.map(
      ({ name, type }) => js`${key} !== ${name} || ${value}[${key}] !== ${literalsIn(type)![0]!.value}`,
    ),
    inherited && js`!Object.keys(${inherited.inputs}).includes(${key})`,
  );
  const subject = { value: key, node, path: [key], name: [key], flags: [] };
  const failure = frame.sink.fail(frame, subject, { constraint: "Unknown", keys: ["Unknown"], node });
  const loop = statements`for (const ${key} of Object.keys(${value})) { ${when(isUnknown, failure)}; }`;
  const isData = owner ? js`!${instance} && !${subclass}` : !keepsInstances || js`${isPlainObject}(${value})`;
  return when(isData, loop);
}
