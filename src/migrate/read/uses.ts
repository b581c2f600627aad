// Where a class is used as a value. A moved class cannot be made empty, so any use that might do that keeps it.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { contains, plainKey, unwrap, visit } from "../../plugin/code/syntax-tree.ts";
import { PACKAGE } from "../../plugin/mentions.ts";
import type { Declaration, Scope } from "../../plugin/read/names/scope.ts";
import { applicationOf } from "../../plugin/read/decorators/uses.ts";
import type { Dto } from "../model.ts";
import { textOf } from "../project/expressions.ts";
import {
  freeNames,
  isExportOf,
  isReference,
  originOf,
  packagesBehind,
  TRANSFORMER,
} from "../project/origins.ts";
import type { Project } from "../project/project.ts";
import type { Classes } from "./classes.ts";
import { isOfEitherLibrary } from "./rules.ts";

const DESCRIBING = /^@nestjs\/(?:swagger|graphql|mapped-types)$/;
const TYPES_ONLY =
  /^(?:ImportDeclaration|Export(?:Default)?Specifier|TSTypeAnnotation|TSInterfaceDeclaration|TSTypeAliasDeclaration|TSTypeParameter(?:Instantiation|Declaration)|TSExpressionWithTypeArguments|TSClassImplements)$/;

/** Gives each of `dtos` a reason for each use that it could not survive. Returns the files with such a use. */
export function readUses(project: Project, classes: Classes, dtos: ReadonlySet<Dto>): Set<Scope> {
  const byName = groupByName(dtos);
  const names = exportedNames(project, new Set(byName.keys()));
  const users = new Set<Scope>();
  for (const scope of project.sources.values()) {
    const parents = new Map<t.Node, t.Node | undefined>();
    const mayNameOne = (node: t.Node, parent: t.Node | undefined): boolean => {
      if (node.type === "MemberExpression") return names.has(plainKey(node.property, node.computed) ?? "");
      if (node.type !== "Identifier" || !isReference(node, parent!, parents.get(parent!))) return false;
      const declared = scope.own(node.name)[0]?.node;
      if (declared?.type === "ImportSpecifier") return names.has(plainKey(declared.imported, false)!);
      return declared?.type === "ImportDefaultSpecifier" || names.has(node.name);
    };
    visit(types, scope.node, (node, parent) => {
      if (TYPES_ONLY.test(node.type) || types.isTSType(node)) return false;
      parents.set(node, parent);
      if (!mayNameOne(node, parent) || (types.isClass(parent) && parent.id === node)) return true;
      const { declaration, from, name } = originOf(node, scope);
      const known = declaration && classes.all.get(declaration.node);
      // An import that leads nowhere may yet be of a class of that name.
      const meant = known
        ? [known]
        : from && !declaration && isUnresolved(node, scope)
          ? byName.get(name)
          : [];
      const chain: t.Node[] = [];
      for (let one: t.Node | undefined = node; one; one = parents.get(one)) chain.push(one);
      for (const dto of meant ?? []) {
        const harm = dtos.has(dto) && harmOf(chain, dto, scope, known !== undefined);
        if (!harm) continue;
        dto.reasons.push(`${harm}, at ${project.placeOf(node, scope)}`);
        users.add(scope);
      }
      return true;
    });
  }
  for (const { path, text } of project.unreadable)
    for (const dto of [...new Set(text.match(/[\w$]+/g))].flatMap((word) => byName.get(word) ?? []))
      dto.reasons.push(`${project.nameOf({ path })} names it, and cannot be read`);
  return users;
}

function groupByName(dtos: Iterable<Dto>): Map<string, Dto[]> {
  const byName = new Map<string, Dto[]>();
  for (const dto of dtos) byName.set(dto.name, [...(byName.get(dto.name) ?? []), dto]);
  return byName;
}

/** With the other names that `export { A as B }` gives them. */
function exportedNames(project: Project, names: Set<string>): Set<string> {
  for (const { node } of project.sources.values())
    for (const statement of (node as t.Program).body)
      for (const specifier of statement.type === "ExportNamedDeclaration" ? statement.specifiers : []) {
        const exported = plainKey(specifier.exported, false)!;
        if (specifier.type === "ExportSpecifier" && specifier.local.name !== exported) names.add(exported);
      }
  return names;
}

function isUnresolved(node: t.Node, scope: Scope): boolean {
  const statement = node.type === "Identifier" ? scope.own(node.name)[0]?.statement : undefined;
  if (statement?.type !== "ImportDeclaration" || statement.source.value.startsWith("@nestjs/")) return false;
  return "reason" in scope.file.modules!.open(statement.source.value, scope.file);
}

/** `chain` leads from the mention up to the program. */
function harmOf(chain: readonly t.Node[], dto: Dto, scope: Scope, isSure: boolean): string | undefined {
  const at = chain.findLastIndex((one) => unwrap(one) === chain[0]);
  const [node, parent] = [chain[at]!, chain[at + 1]!];
  if (parent.type === "NewExpression" && parent.callee === node)
    return "it is made with `new` and then filled";
  if (types.isClass(parent))
    return isSure ? undefined : "it may be extended through an import that leads nowhere";
  if (
    parent.type === "ExportDefaultDeclaration" ||
    types.isBinaryExpression(parent, { operator: "instanceof" })
  )
    return undefined;
  if (parent.type === "MemberExpression") {
    const key = plainKey(parent.property, parent.computed);
    return key === "name" || isPlainStatic(dto, key)
      ? undefined
      : `\`${textOf(parent, scope)}\` may make it empty`;
  }

  const call = chain.slice(1).find((one) => types.isCallExpression(one) || types.isNewExpression(one));
  if (!call || chain.includes((call as t.CallExpression).callee))
    return "it is used as a value, which may lead to making it empty";
  const { callee } = call as t.CallExpression;
  const { from, name, declaration } = originOf(callee, scope);
  if (from === PACKAGE && parent === call) return undefined;
  const decorator = chain.find((one) => one.type === "Decorator");
  const outer = decorator && applicationOf(decorator).callee;
  const isOnField = decorator !== undefined && chain[chain.indexOf(decorator) + 1]!.type === "ClassProperty";
  if (from && DESCRIBING.test(from)) {
    const isMapped = /^(?:Partial|Pick|Omit|Intersection)Type$/.test(name) && !decorator;
    const above = chain.slice(chain.indexOf(call)).find((one) => one.type !== "CallExpression")!;
    if (!isMapped || (isSure && types.isClass(above))) return undefined;
  }
  // A class that nests it is tied to it, and so is one whose transform makes it.
  if (isSure && isOnField && isExportOf(TRANSFORMER, /^(?:Type|Transform)$/, outer!, scope)) {
    if (from === TRANSFORMER && (name === "Type" || nests(chain[chain.indexOf(decorator) + 1]!, node, scope)))
      return undefined;
  }
  if (declaration && call.type === "CallExpression" && onlyDescribes(declaration)) return undefined;
  return `it is handed to \`${textOf(callee, scope)
    .replace(/\([^]*\)/, "(...)")
    .replace(/\s+/g, "")}\`, which may make it empty`;
}

/** A function that hands a class to Swagger, and neither makes one nor leaves it for an interceptor to make. */
function onlyDescribes(declaration: Declaration): boolean {
  const packages = [...packagesBehind(declaration)];
  if (!packages.some((one) => DESCRIBING.test(one)) || packages.some(isOfEitherLibrary)) return false;
  const free = new Set<t.Node>(freeNames(declaration.node));
  const mayMake = (node: t.Node): boolean =>
    node.type === "NewExpression"
      ? !free.has(node.callee)
      : node.type === "CallExpression" &&
        isExportOf("@nestjs/common", /^(?:SetMetadata|UseInterceptors)$/, node.callee, declaration.scope);
  return declaration.node.type !== "ClassDeclaration" && !contains(types, declaration.node, mayMake);
}

/** Whether a field has `@Type(() => named)`. */
function nests(field: t.Node, named: t.Node, scope: Scope): boolean {
  return (field as t.ClassProperty)
    .decorators!.map(applicationOf)
    .some(
      ({ callee, args: [naming] }) =>
        isExportOf(TRANSFORMER, /^Type$/, callee, scope) &&
        naming?.type === "ArrowFunctionExpression" &&
        textOf(naming.body, scope) === textOf(named, scope),
    );
}

/** A static member of the class itself that does not use `this`. */
function isPlainStatic({ node }: Dto, key: string | undefined): boolean {
  const member = node.body.body.find((one) => "key" in one && one.static && plainKey(one.key, false) === key);
  return member !== undefined && !contains(types, member, (one) => one.type === "ThisExpression");
}
