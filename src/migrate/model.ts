// A class-validator application as it is read.
import type * as t from "@babel/types";
import type { Scope } from "../plugin/read/names/scope.ts";
import type { Expr } from "./project/expressions.ts";

export interface Dto {
  name: string;
  node: t.Class;
  /** The statement that it is, with its `export`. */
  statement: t.Node;
  scope: Scope;
  fields: Field[];
  bases: Base[];
  /** It has a decorator of class-validator's, or one of class-transformer's that shapes input. */
  hasRules: boolean;
  /** The classes that must move with it, and how it is tied to each, as in "extends". */
  ties: Map<Dto, string>;
  /** The classes that it makes or validates with the old libraries, and that must stay if it does. */
  holds: Set<Dto>;
  /** The settings of the pipes that it meets, route by route. */
  routes: Route[];
  /** Why it cannot move, whatever its relatives do. */
  reasons: string[];
}

/** A base class, or the source of one of Nest's mapped types. */
export interface Base {
  dto: Dto;
  /** The mapped types on the way, the innermost first. */
  mappings: Mapping[];
}

export type Mapping =
  | { kind: "partial"; allowsNull: boolean }
  | { kind: "pick" | "omit"; keys: readonly string[] }
  | { kind: "intersection" };

export interface Field {
  name: string;
  node: t.ClassProperty;
  dto: Dto;
  rules: Rule[];
  /** The decorators that the rules come from, which go. */
  replaced: t.Decorator[];
}

export interface RuleOptions {
  each?: boolean;
  message?: Expr;
  groups?: readonly string[];
  always?: boolean;
}

/** What one decorator of class-validator or class-transformer says. */
export type Rule = RuleOptions & { decorator?: t.Decorator } & (
    | { kind: "optional"; allowsNull: boolean }
    | { kind: "defined" | "allow" | "nested" | "exclude" | "expose" }
    | { kind: "condition"; test: Expr }
    | { kind: "check"; name: string; args: Expr[] }
    | { kind: "custom"; validator: Validator; args: Expr[] }
    | { kind: "type"; target: Expr }
    | { kind: "transform"; change: Expr }
    /** A part of a joined decorator that is no rule, such as `ApiProperty()`. */
    | { kind: "other"; source: Expr }
  );

export type RuleOf<Kind extends Rule["kind"]> = Rule & { kind: Kind };

export const rulesOf = <Kind extends Rule["kind"]>(rules: readonly Rule[], kind: Kind): RuleOf<Kind>[] =>
  rules.filter((rule): rule is RuleOf<Kind> => rule.kind === kind);

/** Whether it is class-validator's. A field that has none of those is what `whitelist` strips. */
export const isValidation = ({ kind }: Rule): boolean =>
  !["type", "transform", "exclude", "expose", "other"].includes(kind);

/** `@Expose` and `@Exclude` stay, since they also shape output. */
export const isReplaced = ({ kind }: Rule): boolean => kind !== "expose" && kind !== "exclude";

/** A custom validator: a class, or an object that is written inside a decorator. */
export interface Validator {
  /** The class as it is named, or the object. */
  source: Expr;
  isClass: boolean;
  /** The name of the decorator that holds the object. */
  name: string;
  validate: Expr<t.Function>;
  defaultMessage?: Expr;
}

/** The options of a pipe that decide what a class means. */
export interface Settings {
  whitelist: boolean;
  forbidsUnknown: boolean;
  convertsImplicitly: boolean;
  skipsUndefined: boolean;
  skipsNull: boolean;
}

/** Which rules a pipe checks. */
export interface Selection {
  groups: readonly string[];
  always: boolean;
  strictGroups: boolean;
}

export interface Pipe extends Settings, Selection {
  /** The handler gets the instance, and not the data that it was made from. */
  transforms: boolean;
  place: string;
  path: string;
  /** Why no class that it checks can move. */
  problem?: string;
}

/** The pipes that one parameter goes through. */
export type Route = readonly Pipe[];
