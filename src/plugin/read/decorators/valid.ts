// `@Valid`, and the class or validator that it may name.
import type * as t from "@babel/types";
import { plainKey, rootName, unwrap } from "../../code/syntax-tree.ts";
import { depthOf } from "../../model/types.ts";
import type { ValidUse } from "../../model/uses.ts";
import { classNamedBy, definitionOf } from "../declarations.ts";
import { namesOf, scopeAt } from "../names/scope.ts";
import type { Owner, Reader } from "../reader.ts";
import { typeArgumentsOf, withoutParentheses } from "../types/place.ts";
import type { ArgumentReader, Given } from "./arguments.ts";
import { declarationOf, namesOurs } from "./composed-imports.ts";

export function readValid(
  reader: Reader,
  owner: Owner,
  args: ArgumentReader,
  node: t.Node,
  [given, extra]: Given[],
): ValidUse {
  const use: ValidUse = { kind: "valid", name: "Valid", node };
  if (extra) args.refuse(extra.node, "@Valid is given too many arguments.", "Remove this one.");
  if (!given) return use;
  const thunk = unwrap(given.node);
  const written = reader.t.isFunction(thunk) ? thunk : definitionOf(thunk, owner.path)?.node;
  if (!reader.t.isFunction(written) || written.async || written.params.length > 0) {
    args.refuse(
      given.node,
      "@Valid takes a function that returns the class.",
      "Write @Valid(() => TheClass).",
    );
    return use;
  }
  const body = unwrap(written.body);
  const root = written === thunk ? rootName(body) : undefined;
  if (root === undefined) {
    const reference = reader.t.callExpression(args.compute("type", thunk), []);
    return { ...use, target: { kind: "class", name: "its class", reference } };
  }
  reader.referenced.add(root);
  const name = body.type === "MemberExpression" ? plainKey(body.property, false)! : root;
  const declaration = classNamedBy(body, owner.path);
  const depth = declaration ? undefined : depthOfValidator(reader, owner, body);
  return { ...use, target: { kind: "class", name, reference: body as t.Expression, declaration, depth } };
}

/** A validator of a list is meant for the list, where any other is meant for its elements. */
function depthOfValidator({ types }: Reader, { path }: Owner, name: t.Node): number | undefined {
  const { node, scope } = declarationOf(name, scopeAt(path)) ?? {};
  if (node?.type !== "VariableDeclarator") return undefined;
  const call = node.init && unwrap(node.init);
  const annotation = (node.id as t.Identifier).typeAnnotation;
  const isMade = call?.type === "CallExpression" && namesOurs(call.callee, "validated", scope!);
  const declared = annotation && withoutParentheses(annotation);
  const isDeclared =
    declared?.type === "TSImportType"
      ? namesOf(declared.qualifier ?? declared)?.[0] === "Validator"
      : declared?.type === "TSTypeReference" && namesOurs(declared.typeName, "Validator", scope!);
  const [type] = isMade ? typeArgumentsOf(call) : isDeclared ? typeArgumentsOf(declared!) : [];
  return type && depthOf(types.placeAt(path).movedTo(scope!).read(type).shapes);
}
