// What a decorator's arguments tell about the type of the thing it decorates: `unknown` if nothing.

/** Indexing, unlike `keyof`, reaches private members. Only a record of `any` lets a class be indexed. */
export type Owner = Record<PropertyKey, any>;

export type ParameterType<Target extends Owner, Key, Index extends number> = ([Key] extends [undefined]
  ? ConstructorParameters<Target>
  : MethodParameters<Target[Key & PropertyKey]>)[Index];

// The second half of each union lets a private or abstract constructor match, and still be inferred from.
type ConstructorParameters<Class> = Class extends
  { new (...args: infer Previous): unknown; new (...args: infer Last): unknown } | object
  ? UnlessOverloaded<Previous, Last>
  : unknown[];

type MethodParameters<Method> = Method extends {
  (...args: infer Previous): unknown;
  (...args: infer Last): unknown;
}
  ? UnlessOverloaded<Previous, Last>
  : unknown[];

/** Overloads hide the implementation, whose parameters are the decorated ones. */
type UnlessOverloaded<Previous, Last extends unknown[]> = [Previous, Last] extends [Last, Previous]
  ? Last
  : unknown[];

/** The second argument of a standard decorator on a member that holds a value. */
export interface MemberContext {
  readonly kind: "field" | "accessor" | "getter" | "setter";
}

export type ContextType<Context> = Context extends { access: { get(object: never): infer Value } }
  ? Value
  : Context extends { access: { set(object: never, value: infer Value): void } }
    ? Value
    : unknown;

/** Any class, even one whose constructor is private. */
export type Class = Function;

export type Instance<C extends Class> = C extends abstract new (...args: never) => infer Made
  ? Made
  : C["prototype"];
