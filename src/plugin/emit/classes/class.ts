import type * as t from "@babel/types";
import { visit } from "../../code/syntax-tree.ts";
import { presenceOf } from "../../model/expectation.ts";
import { isConstrained, type ClassModel, type Member, type Module } from "../../model/module.ts";
import { emitClassValidator } from "../validators/class-validator.ts";
import { weaveConstructor } from "./constructor.ts";
import type { Emitter } from "../emitter.ts";
import { addToJson } from "./json.ts";
import { weaveAccessor, weaveMethod } from "./members.ts";

/** Strips a class of our decorators and weaves its checks in. */
export function emitClass(emitter: Emitter, model: ClassModel): void {
  const { t } = emitter.writer;
  visit(t, model.path.node, (node) => {
    if (node.type === "BlockStatement") return false;
    // The parameters of some patterns are missing from Babel's list of children.
    for (const holder of "params" in node ? [node, ...(node.params as t.Node[])] : [node])
      stripDecorators(emitter.module, holder);
    return true;
  });

  const { body } = model.path.node;
  for (const field of model.fields.filter(
    (one) => onlyRestates(model, one) || needsNoDeclaration(model, one),
  ))
    body.body.splice(body.body.indexOf(field.node as t.ClassProperty), 1);

  for (const method of model.methods) weaveMethod(emitter, method);
  const type = model.validated && nameClass(emitter, model);
  weaveConstructor(emitter, model);
  for (const field of model.fields) {
    if (field.placement === "accessor" && isConstrained(field)) weaveAccessor(emitter, model, field);
  }
  if (model.json) addToJson(emitter, model, model.json);
  if (type) emitClassValidator(emitter, { model, type });
}

/**
 * Whether a field stands there only to carry constraints. A `declare` field does. So does a subclass's required
 * field that only the base can have set: JavaScript would reset it, and no instance could ever pass.
 */
function onlyRestates({ path, validated, constructorMethod }: ClassModel, field: Member): boolean {
  const node = field.node as t.ClassProperty;
  if (node.type !== "ClassProperty" || !isConstrained(field) || field.hasOtherDecorators || field.hasDefault)
    return false;
  const isSetHere = field.mayBeSetByConstructor || (validated && !constructorMethod);
  return (
    node.declare === true ||
    (Boolean(path.node.superClass) && !isSetHere && !presenceOf(field.type, field.uses).optional)
  );
}

/** A constructor of our making creates the field. Beside initial values, only a declaration keeps the keys in order. */
function needsNoDeclaration(
  { validated, layout, fields, path, constructorMethod }: ClassModel,
  field: Member,
): boolean {
  if (!validated || field.node.type !== "ClassProperty" || field.hasDefault || field.hasOtherDecorators)
    return false;
  if (!layout!.assigned.includes(field)) return field.notInput !== undefined && !constructorMethod;
  return (
    presenceOf(field.type, field.uses).optional ||
    (!path.node.superClass && fields.every((one) => !one.hasDefault))
  );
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
