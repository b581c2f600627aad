// How the types decide whether a constraint fits a member. The member's type is split into its cases, and
// the constraint fits if it accepts one of them. Whatever TypeScript cannot see is left to the plugin.

/** Carries the type of value that a constraint accepts. As a method, it matches wider and narrower types. */
export interface Accepts<Value> {
  /** Exists in the types only. */
  "~accepts"(value: Value): void;
}

/** Any constraint that fits a member of this type. */
export type Fitting<Declared> = AcceptsOne<Cases<Declared>>;

type AcceptsOne<Case> = Case extends unknown ? Accepts<Case> : never;

/** A case that every constraint accepts. It is `any` because `never` would vanish from a union. */
type Unseen = any;

/** `(string | number)[] | null` has the cases `string[]` and `number[]`. The depth ends recursive types. */
type Cases<Declared, Depth extends unknown[] = []> = unknown extends Declared
  ? Unseen
  : Depth["length"] extends 5
    ? Unseen
    : [Present<Declared>] extends [never]
      ? Unseen
      : Split<Present<Declared>, [...Depth, unknown]>;

export type Present<Declared> = Exclude<Declared, null | undefined>;

type Split<Case, Depth extends unknown[]> = Case extends string | number | bigint | boolean | symbol
  ? Case
  : Case | Parts<Case, Depth>;

type Parts<Case, Depth extends unknown[]> = Case extends readonly (infer Element)[]
  ? ArrayOf<Cases<Element, Depth>>
  : Case extends ReadonlyMap<infer Key, infer Element>
    ? MapOf<Cases<Key, Depth>, Cases<Element, Depth>>
    : Case extends ReadonlySet<infer Element>
      ? SetOf<Cases<Element, Depth>>
      : | Extract<BuiltIn, Case>
        | (Case extends Record<string, unknown> ? RecordOf<Cases<Case[keyof Case], Depth>> : never);

/** What a loose type such as `object` or `Iterable<T>` may turn out to hold. */
type BuiltIn = string | number | bigint | boolean | Date | never[] | Set<never> | Map<never, never>;

type ArrayOf<Element> = Element extends unknown ? Element[] : never;
type SetOf<Element> = Element extends unknown ? Set<Element> : never;
type RecordOf<Element> = Element extends unknown ? Record<string, Element> : never;
type MapOf<Key, Element> = Key extends unknown
  ? Element extends unknown
    ? Map<Key, Element>
    : never
  : never;

/** `unknown` if the constraint certainly does not fit. Otherwise no argument can be of this type. */
export type IfMisfit<Declared, Value> = [Accepts<Value>] extends [Fitting<Declared>] ? never : unknown;

/** The values that all of some constraints accept. */
export type AcceptedByAll<Constraints> = Constraints extends readonly [Accepts<infer Value>, ...infer Rest]
  ? Both<unknown extends Value ? unknown : Value, AcceptedByAll<Rest>>
  : unknown;

type Both<A, B> = [A] extends [B] ? A : [B] extends [A] ? B : A & B;

/** `NoInfer`, for TypeScript before 5.4. */
export type Given<T> = [T][T extends unknown ? 0 : never];
