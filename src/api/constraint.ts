import type { Accepts, IfMisfit } from "./fit.ts";
import type { ContextType, MemberContext, Owner, ParameterType } from "./members.ts";

/** The options that every constraint takes. */
export interface ConstraintOptions {
  /**
   * Replaces the message. It may hold `{name}`, `{received}` and the constraint's params, such as `{min}`,
   * or name a key of the plugin's `messages` option, as in `"{order.late}"`.
   */
  message?: string | undefined;
  /** The groups that the constraint is in. Constructors and plain calls check only `"default"`. */
  groups?: readonly string[] | undefined;
}

/** No decorator may return this, so TypeScript reports it, with both types. */
export interface WrongMemberType<Declared, Needed> {
  declared: Declared;
  needed: (value: Needed) => void;
}

/**
 * A decorator for a field, accessor, getter, setter or parameter that can hold a `Value`. It works as a
 * standard decorator and under `experimentalDecorators`.
 */
// The default is `any` so that plain `Constraint` holds every constraint. The refusals come first and match
// only when they are certain, which lets a member of a generic type fall through to the signatures that pass.
export interface Constraint<in Value = any> extends Accepts<Value> {
  <Context extends MemberContext>(
    // On both arguments: `value` may be `undefined`, which fits anything without `strictNullChecks`, and
    // `context` is `never` for a numeric key.
    value: IfMisfit<ContextType<Context>, Value>,
    context: Context & IfMisfit<ContextType<Context>, Value>,
  ): WrongMemberType<ContextType<Context>, Value>;
  <Target extends Owner, Key extends PropertyKey>(
    target: Target & IfMisfit<Target[Key], Value>,
    key: Key,
    descriptor?: object,
  ): WrongMemberType<Target[Key], Value>;
  <Target extends Owner, Key extends PropertyKey | undefined, Index extends number>(
    target: Target & IfMisfit<ParameterType<Target, Key, Index>, Value>,
    key: Key,
    index: Index,
  ): WrongMemberType<ParameterType<Target, Key, Index>, Value>;
  (value: unknown, context: MemberContext): void;
  (target: object, key: PropertyKey | undefined, descriptorOrIndex?: object | number): void;
}

/** A constraint with no required argument, which works with or without `()`. */
export type Bare<Value, Options = ConstraintOptions> = Constraint<Value> &
  ((options?: Options) => Constraint<Value>);

/** One or more constraints, as arguments. */
export type Constraints = readonly [Accepts<never>, ...Accepts<never>[]];
