// The link between compiled classes (docs/link.md). A release may add to it, and never changes it.

export type Path = (string | number)[];

export interface Issue {
  path: Path;
  constraint: string;
  message: string;
  params?: object;
}

export interface Options {
  groups?: readonly string[];
  locale?: string;
}

/** What ends cycles. A run holds it, and so does the state of a verdict. */
export interface Visits {
  root?: unknown;
  rootType?: Validator;
  depth?: number;
  visits?: Map<unknown, Map<unknown, unknown>>;
  run?: Run;
}

/** One call of `validate`, `check` or `parse`. */
export interface Run extends Visits, Options {
  issues: Issue[];
  path: Path;
  limit: number;
  muted?: boolean;
  trials?: Visits["visits"];
  /** The validators that have been asked whether they would miss an object. */
  asked?: Set<unknown>;
  data?: unknown;
}

export type Inputs = Record<string, unknown>;

export type Walk = (
  value: unknown,
  run: Run,
  parse?: unknown,
  forSubclass?: Inputs,
  isNoted?: boolean,
) => unknown;

export interface Schema {
  [keyword: string]: unknown;
  properties?: Record<string, Schema>;
  required?: string[];
  anyOf?: Schema[];
  allOf?: Schema[];
}

export interface Refer {
  (type: Validator): Schema;
  /** The schema is to describe the JSON of what `parse` returns. */
  output?: boolean;
  /** That JSON is written by a `toJSON` of ours. */
  written?: boolean;
}

export interface Validator {
  readonly name?: string;
  readonly "~inlaid"?: Validator;
  readonly "~decideFirst"?: boolean;
  readonly "~writesJson"?: Validator;
  "~is"(value?: unknown, state?: Visits, forSubclass?: boolean, isNoted?: boolean): boolean;
  "~walk": Walk;
  "~schema"?(refer: Refer): Schema;
}

export type Class = Validator & (new (...args: never[]) => object);

/** Any value, to code that only asks it for properties. */
export type Loose = { readonly [key: string]: unknown } | null | undefined;
