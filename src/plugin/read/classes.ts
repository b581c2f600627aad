import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import { isKnown } from "../../checks/check.ts";
import { isForeign, plainKey, wrapped } from "../code/syntax-tree.ts";
import {
  isConstrained,
  type ClassModel,
  type Member,
  type Method,
  type ValidatedOptions,
} from "../model/module.ts";
import { argumentsByName } from "../model/arguments.ts";
import { isPortable, type TestUse } from "../model/uses.ts";
import { ArgumentReader } from "./decorators/arguments.ts";
import { classNamedBy } from "./declarations.ts";
import { maySet } from "./constructors/flow.ts";
import { MemberReader, type MethodNode } from "./members.ts";
import { warnOfOtherValidators } from "./decorators/other-validators.ts";
import type { Owner, Reader } from "./reader.ts";
import { sameKey } from "./layout/slots.ts";
import { applicationOf, readUses } from "./decorators/uses.ts";
import { CLASS_OPTIONS, readOptions } from "./decorators/validated.ts";

export function readClass(reader: Reader, path: NodePath<t.Class>): ClassModel {
  const { node } = path;
  const owner: Owner = { path, computed: [] };
  const members = new MemberReader(reader, owner);
  const decoratorsBefore = reader.decorators.size;
  const onClass = readClassDecorators(reader, owner, members, node);
  if (onClass.validated) warnOfOtherValidators(reader, path);
  const fields: Member[] = [];
  const methods: Method[] = [];

  for (const element of node.body.body) {
    if (element.type === "StaticBlock" || element.type === "TSIndexSignature") continue;
    if ("params" in element && element.kind !== "get") {
      const method = members.method(element, getterTypeFor(element, node));
      if (method) methods.push(method);
    } else {
      const field = "params" in element ? members.getter(element) : members.field(element);
      if (field) fields.push(field);
    }
  }
  if ("declare" in node && node.declare && reader.decorators.size > decoratorsBefore) {
    reader.diagnostics.add(
      node,
      "A declared class has no code to put checks in.",
      "Decorate its implementation.",
    );
  }

  const constructorMethod = methods.find((method) => method.node.kind === "constructor");
  for (const field of fields) {
    const isParameter = constructorMethod?.parameters.some((parameter) => parameter.key?.name === field.name);
    field.mayBeSetByConstructor =
      constructorMethod && (isParameter || maySet(reader.t, constructorMethod.node, field.name));
  }

  return {
    kind: "class",
    path,
    name: node.id?.name ?? nameByAssignment(path),
    computed: owner.computed,
    lent: argumentsByName([...(constructorMethod?.parameters ?? []), ...fields]),
    constructorMethod,
    methods: methods.filter((method) => method.node.kind !== "constructor"),
    fields: fields.filter(
      (field) => !field.isAbstract || (onClass.validated && !constructorMethod && field.isPublic),
    ),
    constants: onClass.validated?.rejectsUnknown ? reader.types.constantsOf(path) : [],
    merged: onClass.validated ? reader.types.mergedInto(path) : [],
    base: node.superClass ? classNamedBy(node.superClass, path.parentPath) : undefined,
    ...onClass,
  };
}

function readClassDecorators(
  reader: Reader,
  owner: Owner,
  members: MemberReader,
  node: t.Class,
): Pick<ClassModel, "tests" | "validated" | "hasOtherDecorators"> {
  const tests: TestUse[] = [];
  let validated: ValidatedOptions | undefined;
  let hasOtherDecorators = false;
  for (const decorator of node.decorators ?? []) {
    const { callee, args } = applicationOf(decorator);
    const exported = reader.imports.exportNamedBy(callee, owner.path);
    if (exported?.name === "Validated") {
      if (validated)
        reader.diagnostics.add(decorator, "@Validated is given twice.", "Put all options in one.");
      reader.understood.add(exported.mention);
      reader.decorators.add(decorator);
      validated = readOptions(new ArgumentReader(reader, owner, "Validated"), decorator, args, CLASS_OPTIONS);
      continue;
    }
    const uses = readUses(reader, owner, decorator, true);
    if (uses) reader.decorators.add(decorator);
    else hasOtherDecorators ||= !members.reportIfUnbound(decorator);
    for (const use of uses ?? []) {
      if (use.kind === "test") tests.push(use);
      else
        reader.diagnostics.add(
          decorator,
          `@${use.name} cannot be enforced on a class.`,
          "Put it on a member, or use @Is.",
        );
    }
  }
  return { tests, validated, hasOtherDecorators };
}

function getterTypeFor(setter: MethodNode, { body }: t.Class): t.Node | null | undefined {
  if (setter.kind !== "set") return undefined;
  const nameOf = ({ key, computed }: MethodNode): string | undefined =>
    key.type === "PrivateName" ? `#${key.id.name}` : plainKey(key, computed);
  return body.body.find(
    (other): other is MethodNode =>
      "params" in other &&
      other.kind === "get" &&
      other.static === setter.static &&
      nameOf(other) === nameOf(setter),
  )?.returnType;
}

/** The name that JavaScript gives an anonymous class from where it stands. */
function nameByAssignment(path: NodePath): string | undefined {
  const { parent, key } = wrapped(path);
  if (parent.type === "ExportDefaultDeclaration") return "default";
  if (parent.type === "VariableDeclarator") return plainKey(parent.id, false);
  if (key === "right" && (parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern")) {
    return plainKey(parent.left, false);
  }
  if (key !== "value" || !("key" in parent)) return undefined;
  if (parent.key.type === "PrivateName") return `#${parent.key.id.name}`;
  return plainKey(parent.key, "computed" in parent && parent.computed);
}

/**
 * A subclass's initial value replaces the base's after the base has checked it. So such a field takes over the
 * constraints that its base has on it.
 */
export function inheritConstraints(bases: readonly ClassModel[], model: ClassModel): void {
  const members = bases.flatMap((base) => [...(base.constructorMethod?.parameters ?? []), ...base.fields]);
  for (const field of model.fields.filter(({ hasDefault, key }) => hasDefault && !key!.isPrivateName)) {
    for (const earlier of members.filter(({ key }) => sameKey(key, field.key))) {
      const uses = earlier.uses.filter((use) => !isForeign(use.node) || isPortable(use));
      if (isConstrained(earlier) && field.uses.length === 0) field.type = earlier.type;
      field.uses = [...new Set([...uses, ...field.uses])];
      if (!isForeign(earlier.node) || isKnown(earlier.label?.text)) field.label ??= earlier.label;
      // A new initial value does not open to data what the base has closed.
      if (earlier.notInput) Object.assign(field, { notInput: field.notInput ?? field.node, isPublic: false });
    }
  }
}
