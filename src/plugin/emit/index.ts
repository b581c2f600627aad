import type * as t from "@babel/types";
import { helper } from "../../checks/code.ts";
import { Names } from "../code/names.ts";
import { visit as visitTree } from "../code/syntax-tree.ts";
import type { Babel } from "../code/templates.ts";
import { Writer } from "../code/writer.ts";
import { isConstrained, type Call, type ClassModel, type Definition, type Module } from "../model/module.ts";
import { lazy } from "../model/types.ts";
import type { Settings } from "../settings.ts";
import { emitCall } from "./calls.ts";
import { ClassValidator } from "./class-validator.ts";
import { weaveConstructor } from "./constructor.ts";
import { dataOnlyClasses, emitDataOnly } from "./data-only.ts";
import { NO_DATA_OPTIONS, type Emitter, type Output } from "./emitter.ts";
import { errorHelpers } from "./helpers/errors.ts";
import { report, visit } from "./helpers/run.ts";
import { nameAt } from "./helpers/text.ts";
import { weaveAccessor, weaveMethod } from "./members.ts";
import { emitComposed, emitRules, shapeValidator } from "./objects.ts";
import { ErrorClass, finishProgram, freeGlobalThis } from "./program.ts";
import { Reach } from "./recursion.ts";
import { sharableMembers, SharedChecks } from "./shared-checks.ts";
import { Site } from "./site.ts";
import { Texts } from "./texts.ts";

/** Rewrites the file in place, from a model that has been verified. */
export function emit(babel: Babel, module: Module, settings: Settings): void {
  freeGlobalThis(module);
  const writer = new Writer(babel, module.names, module.shadowed);
  const texts = new Texts(writer, settings.phrasebook);
  const errorClass = new ErrorClass(writer, module, settings.errorClass);
  const output: Output = {
    writer,
    module,
    texts,
    reach: new Reach(module),
    errors: errorHelpers(writer, errorClass.reference),
    walkOnce: lazy(() => walkOnceHelper(writer, texts)),
    shapeValidators: new Map(),
  };
  const dataOnly = dataOnlyClasses(writer.t, module);
  if (
    [...module.classes.values()].some((model) => sharableMembers(model).length > 0 && !dataOnly.has(model))
  ) {
    writer.substitute(report, output.errors.reportOrThrow);
  }
  const computedNames = new Set(
    module.definitions.flatMap(({ computed }) => computed.map(({ name }) => name)),
  );
  const described = classesWithSchema(module);
  const referenced = new Names(module.referenced);

  for (const call of module.calls) emitCall(output, call);
  for (const definition of module.definitions) {
    const site = new Site(writer, definition, computedNames);
    const validated = definition.kind === "class" && definition.validated;
    const emitter: Emitter = {
      ...output,
      site,
      // What is declared inside a function cannot be shared.
      shapeValidators: site.isTopLevel ? output.shapeValidators : new Map(),
      options: validated ? { ...validated, jsonSchema: described.has(definition) } : NO_DATA_OPTIONS,
      reserved: new Names(validated && definition.name ? [definition.name] : [], referenced),
      validatorOf: (shape, valid) => shapeValidator(emitter, shape, definition.path.node, valid),
    };
    if (definition.kind === "class") emitClass(emitter, definition, dataOnly.get(definition));
    else if (definition.kind === "rules") emitRules(emitter, definition);
    else emitComposed(emitter, definition);
    site.close();
  }
  finishProgram(module, [...errorClass.declarations(), ...writer.declarations]);
}

function emitClass(emitter: Emitter, model: ClassModel, onlyCalls: readonly Call[] | undefined): void {
  const { t } = emitter.writer;
  visitTree(t, model.path.node, (node) => {
    if (node.type === "BlockStatement") return false;
    // The parameters of some patterns are missing from Babel's list of children.
    for (const holder of "params" in node ? [node, ...(node.params as t.Node[])] : [node])
      stripDecorators(emitter.module, holder);
    return true;
  });

  if (onlyCalls) return emitDataOnly(emitter, model, onlyCalls);
  for (const method of model.methods) weaveMethod(emitter, method);
  const sharable = sharableMembers(model);
  const shared = sharable.length > 0 ? new SharedChecks(emitter, model, sharable) : undefined;
  weaveConstructor(emitter, model, shared);
  for (const field of model.fields) {
    if (field.placement === "accessor" && isConstrained(field)) weaveAccessor(emitter, model, field);
  }
  if (model.validated) new ClassValidator(emitter, model, nameClass(emitter, model), shared).emit();
}

function stripDecorators({ decorators }: Module, node: t.Node): void {
  if (!("decorators" in node) || !node.decorators?.some((decorator) => decorators.has(decorator))) return;
  const others = node.decorators.filter((decorator) => !decorators.has(decorator));
  if (others.length > 0) node.decorators = others;
  else delete node.decorators;
}

/** A validator names its class, so an anonymous one gets a name, and keeps the `name` that it had. */
function nameClass({ writer }: Emitter, { path, name = "" }: ClassModel): t.Identifier {
  const { t, names, statements } = writer;
  const { node } = path;
  if (!node.id) {
    const isConstant = path.parentPath.isVariableDeclarator() && path.scope.getBinding(name)?.constant;
    node.id = t.identifier(isConstant ? name : names.hidden("Class"));
    const hasOwnName = node.body.body.some(
      (member) => "key" in member && member.static && t.isIdentifier(member.key, { name: "name" }),
    );
    if (!isConstant && !hasOwnName) {
      node.body.body.push(
        t.classMethod(
          "get",
          t.identifier("name"),
          [],
          t.blockStatement(statements`return ${name};`),
          false,
          true,
        ),
      );
    }
  }
  return t.identifier(node.id.name);
}

/** The classes that ask for a schema, and those of this file that they hold or extend. */
function classesWithSchema(module: Module): Set<Definition> {
  const described = new Set([...module.classes.values()].filter((model) => model.validated?.jsonSchema));
  const reach = new Reach(module);
  for (let before = -1; described.size > before;) {
    before = described.size;
    for (const model of described) {
      reach.isUnbounded(model.layout?.slots ?? []);
      const base = model.layout?.outerBase && model.base && module.classes.get(model.base);
      if (base) described.add(base);
    }
    for (const model of reach.classes) described.add(model);
  }
  return described;
}

/** Data that is parsed cannot hold itself, so there a cycle is endless nesting. */
function walkOnceHelper({ js }: Writer, texts: Texts): ReturnType<Output["walkOnce"]> {
  const message = texts.message(
    { keys: ["Depth"], name: [js`${nameAt}(run.path)`], received: js`value` },
    js`run.locale`,
  );
  // What was only checked must not be taken for what was built, so the two are remembered under different keys.
  return helper("walkOnce")`function (run, type, value, parse) {
    const walk = () => type["~walk"](value, run, parse, undefined, true);
    const result = ${visit}(run, type, parse ? type["~walk"] : type, value, parse ? null : value, walk);
    if (result !== null) return result;
    if (!run.issues.some((issue) => issue.constraint === "Depth")) ${report}(run, [], "Depth", ${message}, undefined, true);
  }`;
}
