// Where an instance is handed to the old libraries. They find no rules on a moved class, and copy by making one empty.
import { types } from "@babel/core";
import type * as t from "@babel/types";
import { visit } from "../../plugin/code/syntax-tree.ts";
import type { Scope } from "../../plugin/read/names/scope.ts";
import type { Dto } from "../model.ts";
import { freeNames, originOf, projectOf, TRANSFORMER, VALIDATOR } from "../project/origins.ts";
import type { Classes } from "./classes.ts";

interface Handing {
  from: string;
  names: RegExp;
  /** Which argument is the instance. */
  place: number;
  /** It harms the instance itself, and not only those that it holds. */
  isWhole: boolean;
  harm: string;
}

const COPIES = "copies it by making an empty one";
const HANDINGS: readonly Handing[] = [
  {
    from: VALIDATOR,
    names: /^validate(?:Sync|OrReject)?$/,
    place: 0,
    isWhole: true,
    harm: "would find no rules on it",
  },
  {
    from: TRANSFORMER,
    names: /^(?:instanceToInstance|classToClass)$/,
    place: 0,
    isWhole: true,
    harm: COPIES,
  },
  {
    from: TRANSFORMER,
    names: /^plainTo(?:Instance|Class|ClassFromExist)$/,
    place: 1,
    isWhole: false,
    harm: COPIES,
  },
];

/** An instance is known by the annotation of the parameter that holds it. */
export function readInstances(scope: Scope, classes: Classes): void {
  if (!HANDINGS.some(({ from }) => scope.file.code.includes(from))) return;
  visit(types, scope.node, (owner) => {
    if (!types.isFunction(owner)) return;
    for (const parameter of owner.params) {
      const named = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
      const dto = named.type === "Identifier" && classes.annotated(named, scope);
      if (dto) keepIfHanded(dto, named.name, owner.body, scope);
    }
  });
}

function keepIfHanded(dto: Dto, parameter: string, body: t.Node, scope: Scope): void {
  visit(types, body, (call) => {
    if (call.type !== "CallExpression") return;
    const mentions = (argument: t.Node | undefined): boolean =>
      argument !== undefined && freeNames(argument).some(({ name }) => name === parameter);
    if (!call.arguments.some(mentions)) return;
    const origin = originOf(call.callee, scope);
    const handing = HANDINGS.find(({ from, names }) => from === origin.from && names.test(origin.name));
    const argument = handing && call.arguments[handing.place];
    if (!argument || !mentions(argument)) return;
    const isWhole = handing.isWhole && argument.type === "Identifier";
    for (const kept of [...(isWhole ? [dto] : []), ...heldBy(dto)])
      kept.reasons.push(
        `an instance reaches \`${origin.name}\`, which ${handing.harm}, at ${projectOf(scope).placeOf(call, scope)}`,
      );
  });
}

/** Those further down stay with them. */
function heldBy({ holds, ties, bases }: Dto): Dto[] {
  const nested = [...ties].flatMap(([other, how]) => (how === "nests" ? other : []));
  return [...holds, ...nested, ...bases.flatMap((base) => heldBy(base.dto))];
}
