import type { ClassPrivateProperty, Expression, Identifier, Statement } from "@babel/types";

import { isKind } from "../../checks/kinds.ts";
import { contains } from "../code/syntax-tree.ts";
import { type ClassModel, type Layout, type ValidatedOptions } from "../model/module.ts";
import { decidesFirst } from "./calls.ts";
import { construct } from "./construct.ts";
import type { Emitter } from "./emitter.ts";
import { fromForm } from "./helpers/conversion.ts";
import { dropRepeats, inherit, inheritSome, judgeOf, unwrapped } from "./helpers/nesting.ts";
import { excusing, silentRun } from "./helpers/run.ts";
import { extendSchema, withInputs } from "./helpers/schema.ts";
import { inputValidators, schemaMethod } from "./objects.ts";
import type { SharedChecks } from "./shared-checks.ts";
import { SlotChecks, type Plan, type Surroundings } from "./slots.ts";
import { when } from "./statements.ts";
import * as link from "./validator.ts";

/** Adds the static methods that make a `@Validated` class a validator. */
export class ClassValidator {
  private readonly layout: Layout;
  private readonly options: ValidatedOptions;
  private readonly plan: Plan;
  private readonly isUnbounded: boolean;

  constructor(
    private readonly emitter: Emitter,
    private readonly model: ClassModel,
    /** The class, as its own code names it. */
    private readonly type: Identifier,
    private readonly shared: SharedChecks | undefined,
  ) {
    this.layout = model.layout!;
    this.options = model.validated!;
    this.plan = {
      ...this.layout,
      name: model.name ?? "value",
      isScalar: this.options.scalar,
      openInputs: model.openInputs,
    };
    const isOpen = this.layout.outerBase !== undefined || model.openInputs!.size > 0;
    this.isUnbounded = isOpen || emitter.reach.isUnbounded(this.layout.slots);
  }

  emit(): void {
    const { emitter, model, layout } = this;
    const { js } = emitter.writer;
    const { node } = model.path;
    const methods = [link.getter(emitter, "~inlaid", this.decoratedClass()), this.is(), this.walk()];
    if (decidesFirst(model)) methods.push(link.getter(emitter, "~decideFirst", true));
    if (model.typedInputs?.length)
      methods.push(link.getter(emitter, "~inputs", inputValidators(emitter, model.typedInputs)));
    const arity = layout.positional.length;
    if (!layout.outerBase?.givesConstructor && (arity > 0 || node.superClass))
      methods.push(link.getter(emitter, "~arity", arity));
    if (emitter.options.jsonSchema) {
      const extend = (own: Expression, refer: Identifier): Expression =>
        layout.outerBase
          ? emitter.writer.call(extendSchema, [
              js`Object.getPrototypeOf(${this.type})`,
              js`this`,
              refer,
              own,
              layout.outerBase.handed,
            ])
          : own;
      const typed = (own: Expression, refer: Identifier): Expression =>
        extend(js`${withInputs}(${own}, this["~inputs"], ${refer})`, refer);
      methods.push(schemaMethod(emitter, this.plan, model.openInputs!.size > 0 ? typed : extend));
    } else if (node.superClass) methods.push(link.getter(emitter, "~schema", js`undefined`));

    link.addStatics(emitter, node, methods);
  }

  /** Another decorator may put a class in this one's place, which only the outer name then holds. */
  private decoratedClass(): Expression {
    const { site, writer } = this.emitter;
    if (!this.model.hasOtherDecorators) return this.type;
    const hasOuterName = this.model.path.node.type === "ClassDeclaration";
    return hasOuterName
      ? writer.js`${site.local(this.type.name, writer.js`() => ${this.type}`)}()`
      : writer.js`this`;
  }

  private is(): link.LinkMethod {
    const { emitter, layout, options } = this;
    const { js, statements } = emitter.writer;
    // A subclass may lead further than this class does, so the state is always passed on.
    const draft = link.draftIs(emitter, true, true);
    const { frame, value, state } = draft;
    const needsHeir =
      this.isUnbounded ||
      options.rejectsUnknown ||
      options.scalar ||
      layout.slots.some((slot) => slot.isAbstract);
    const heir = needsHeir ? frame.local("forHeir") : undefined;
    const instance = frame.local("instance");
    const params = [value, state, heir];

    if (
      layout.outerBase &&
      (layout.outerBase.handed || options.rejectsUnknown || options.scalar || layout.tests.length > 0)
    ) {
      // Only the base's walk can tell which keys it takes, and which issues are about what it is not given.
      const run = js`${silentRun}(${state})`;
      return link.method(
        "~is",
        params,
        statements`return ${js`${this.type}["~walk"]`}.call(this, ${value}, ${run}, false, ${heir} && {}) !== undefined;`,
      );
    }
    const base = layout.outerBase
      ? statements`if (${this.inherited("~is")}?.call(this, ${value}, ${state}, true) === false) return false;`
      : [];
    const around = this.surroundings(draft, instance, heir);
    const checks = new SlotChecks(
      frame,
      this.plan,
      this.shared?.isShort ? { ...around, shared: undefined } : around,
    ).write();
    const refusals = [...base, ...checks, ...this.unknownKeys(draft, instance, heir)];
    const body = this.shared?.conclude(refusals) ?? statements`${refusals}; return true;`;
    const [more, tracking] = this.isUnbounded ? link.tracking(draft, heir) : [[heir], []];
    return link.method(
      "~is",
      [value, state, ...more],
      [...this.opening(draft, instance, body), ...tracking, ...body],
    );
  }

  private walk(): link.LinkMethod {
    const { emitter, layout, options } = this;
    const { js, statements, node } = emitter.writer;
    const draft = link.draftWalk(emitter, true, options.parse);
    const { frame, value, run, parse, ok } = draft;
    const [heir, instance] = [frame.local("heirInputs"), frame.local("instance")];
    const inherited = layout.outerBase && { inputs: frame.local("inherited"), ok: frame.local("baseOk") };
    const from = inherited && frame.local("issuesBefore");

    const checks = new SlotChecks(frame, this.plan, {
      ...this.surroundings(draft, instance, heir),
      inherited,
      heir,
      ok,
    });
    const checked = checks.write();
    const inputs = checks.inputsObject();
    const body = statements`
      ${inherited ? [frame.declare(from!, js`${run}.issues.length`), ...this.walkBase(draft, instance, inherited)] : []};
      ${checked};
      ${this.unknownKeys(draft, instance, heir, inherited?.inputs)};
      ${inherited ? statements`if (!${ok}) ${dropRepeats}(${run}.issues, ${from});` : []};
      ${when(node(heir), statements`Object.assign(${heir}, ${inputs});`, options.parse ? when(js`${ok} && ${parse}`, construct(draft, this.model, this.type, checks, this.isUnbounded)) : [])};
      if (${ok}) return ${value};`;

    const [more, tracking] = this.isUnbounded ? link.tracking(draft, heir) : [[heir], []];
    const refusal = `${this.plan.name} cannot be parsed: it has @Validated({ parse: false }).`;
    return link.method(
      "~walk",
      [value, run, parse, ...more],
      statements`
      ${options.coerce ? statements`if (${parse}) ${value} = ${fromForm}(${value});` : []};
      ${this.opening(draft, instance, body)};
      ${options.parse ? [] : statements`if (${parse}) throw new TypeError(${refusal});`};
      ${tracking};
      ${checks.startsShared() ? [] : statements`let ${ok} = true;`};
      ${body};`,
    );
  }

  /** Settles what the value is, and leaves an instance of a subclass to that subclass. */
  private opening(
    draft: link.IsDraft | link.WalkDraft,
    instance: Identifier,
    body: Statement[],
  ): Statement[] {
    const { t, js, any, statements } = this.emitter.writer;
    const [method, args] =
      "run" in draft ? ["~walk", [draft.value, draft.run]] : ["~is", [draft.value, draft.state]];
    const isAsked = body.some((line) =>
      contains(t, line, (inner) => inner.type === "Identifier" && inner.name === instance.name),
    );
    const { value } = draft;
    const { scalar, node } = this.options;
    // An object can have the prototype without the private members, which could then not be read.
    const holder = this.model.path.node.body.body.find(
      (member): member is ClassPrivateProperty => member.type === "ClassPrivateProperty" && !member.static,
    );
    const isOwn = js`${value} instanceof ${this.type}`;
    const isFake =
      holder && js`${isOwn} && !${t.binaryExpression("in", t.cloneNode(holder.key), t.cloneNode(value))}`;
    // Plain data is the usual case, and its constructor is cheaper to see than its prototypes. With `?.`, V8
    // would look at the object's shape twice.
    const isUnusual = js`${value} == null || ${value}.constructor !== Object`;
    const judge = draft.frame.inner().local("judge");
    const found = js`${judgeOf}(${value}, this)`;
    const { wrapper, slots } = this.layout;
    const inputs = slots.filter((slot) => slot.isInput).map((slot) => slot.name);
    return statements`
      ${wrapper === undefined || scalar || inputs.includes(wrapper) ? [] : statements`${value} = ${unwrapped}(${value}, ${wrapper}, ${inputs});`};
      if (${isUnusual}) {
        const ${judge} = ${scalar ? js`${found} ?? this` : found};
        ${link.requireObject(draft, node, any(scalar ? undefined : js`!${judge}`, isFake))};
        if (${judge} !== this) return ${this.emitter.writer.call(js`${judge}[${method}]`, args)};
        ${"parse" in draft ? statements`if (${isOwn}) ${draft.parse} = false;` : []};
      }
      ${isAsked ? statements`const ${instance} = ${value}?.constructor !== Object && ${isOwn};` : []};`;
  }

  private surroundings(
    { value }: link.Draft,
    instance: Identifier,
    heir: Identifier | undefined,
  ): Surroundings {
    const { writer } = this.emitter;
    const input = this.options.scalar && this.layout.slots.find((slot) => slot.isInput);
    const { shared } = this;
    if (!input) return { value, instance, shared, heir };
    // A subclass that is not scalar hands its base an object.
    return {
      value,
      instance,
      bare: writer.js`${heir} && ${isKind(value, "record", writer)} ? ${writer.member(value, input.name)} : ${value}`,
    };
  }

  private unknownKeys(
    draft: link.Draft,
    instance: Identifier,
    heir: Identifier | undefined,
    more?: Identifier,
  ): Statement[] {
    if (!this.options.rejectsUnknown || this.options.scalar) return [];
    return when(
      this.emitter.writer.js`!${instance} && !${heir}`,
      link.rejectUnknown(draft, this.layout.slots, this.options.node, more, this.model.constants),
    );
  }

  private inherited(method: string): Expression {
    return this.emitter.writer.js`Object.getPrototypeOf(${this.type})[${method}]`;
  }

  private walkBase(
    { value, run, parse, ok }: link.WalkDraft,
    instance: Identifier,
    base: { inputs: Identifier; ok: Identifier },
  ): Statement[] {
    const { js, statements, member } = this.emitter.writer;
    const { handed, doubtful } = this.layout.outerBase!;
    let walk = this.inherited("~walk");
    if (doubtful.length > 0 && this.options.parse)
      walk = this.emitter.writer.call(excusing, [walk, doubtful === "all" ? undefined : doubtful]);
    let passes = js`${inherit}(${walk}, this, ${value}, ${run}, ${parse}, ${base.inputs})`;
    if (handed) {
      const part = Object.fromEntries(
        handed.map((name) => [name, this.options.scalar ? value : member(value, name)]),
      );
      const required = handed.filter(
        (name) => !this.layout.slots.some((slot) => slot.isInput && slot.name === name),
      );
      passes = js`${instance} ? ${passes} : ${inheritSome}(${walk}, this, ${part}, ${run}, ${parse}, ${base.inputs}, ${required})`;
    }
    return statements`const ${base.inputs} = {}; const ${base.ok} = ${passes}; ${ok} = ${base.ok};`;
  }
}
