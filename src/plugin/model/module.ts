import type { NodePath } from "@babel/core";
import type * as t from "@babel/types";
import type { Argument, Constant } from "../../checks/check.ts";
import type { Names } from "../code/names.ts";
import type { JsonPlan } from "./json.ts";
import type { Field, Type } from "./types.ts";
import type { TestUse, Use } from "./uses.ts";

/** All that one file asks of the plugin. */
export interface Module {
  program: NodePath<t.Program>;
  names: Names;
  /** The globals that the file hides with names of its own. */
  shadowed: ReadonlySet<string>;
  /** The user's names that generated code refers to, so that none of its locals may take them. */
  referenced: ReadonlySet<string>;
  /** The statements that bring in our names, each with what remains of it. */
  imports: ReadonlyMap<t.Statement, t.Statement | undefined>;
  /** Inner ones come before those around them. */
  definitions: readonly Definition[];
  classes: ReadonlyMap<t.Class, ClassModel>;
  calls: readonly Call[];
  /** The decorators that are ours. */
  decorators: ReadonlySet<t.Node>;
  /** The imports of the classes that generated code may name. */
  added: readonly AddedImport[];
  adoptions: readonly Adoption[];
  /** The doc comment of a declaration in any file. Set with the option `descriptions`. */
  docOf?(node: t.Node): Doc | undefined;
}

export interface Doc {
  description?: string;
  deprecated?: true;
  /** For a member, the interface or alias that declares it. */
  owner?: { name: string; doc?: Doc };
}

export interface AddedImport {
  local: string;
  name: string;
  specifier: string;
}

/** A base cannot import a subclass that it holds, which must load after it. The subclass reports to it instead. */
export interface Adoption {
  base: t.Class;
  name: string;
  local: string;
}

export type Definition = ClassModel | ComposedModel | RulesModel | TypeModel;

/** An argument that is not constant, and the name that holds its value. */
export interface Computed {
  name: string;
  value: t.Expression;
}

export interface Label {
  text: Argument<string>;
  node: t.Node;
}

/** What decorators say of a member besides its constraints. */
export interface Traits {
  /** What messages call it. */
  label?: Label;
  /** What `parse` does to the raw input, in turn. */
  transforms?: readonly { transform: t.Expression; node: t.Node }[];
  /** It has more constraints, which only the constructor of this base in another file can check. */
  checkedBy?: string;
}

/** A value and what is asked of it. */
export interface Constrained extends Traits {
  name: string;
  node: t.Node;
  type: Type;
  uses: readonly Use[];
}

export interface Member extends Constrained {
  /** What is `mapped` comes from one of Nest's mapped types, and no class declares it. */
  placement: "parameter" | "field" | "getter" | "accessor" | "setter" | "mapped";
  /** Where an instance holds it. */
  key?: Key;
  /** What a parameter is called in its function. A setter's is reported under the setter's name. */
  variable?: string;
  hasDefault: boolean;
  defaultNamesParameter: boolean;
  mayBeSetByConstructor?: boolean;
  /** It is an input of its own class only. A subclass says for itself what it is. */
  isAbstract?: boolean;
  literalDefault?: { value: Constant; node: t.Node };
  /** It is public, and not marked `@NotInput`. */
  isPublic: boolean;
  /** Where it is marked so. */
  notInput?: t.Node;
  hasOtherDecorators: boolean;
  /** A default that no initial value gives it. */
  fallback?: Slot["fallback"];
}

export interface Key {
  name: string;
  isPrivateName: boolean;
}

export interface Method {
  node: t.ClassMethod | t.ClassPrivateMethod;
  /** Its parameters that have a name, or a setter's value. */
  parameters: readonly Member[];
}

export interface ClassModel {
  kind: "class";
  path: NodePath<t.Class>;
  /** The name that it has or is given by assignment. */
  name: string | undefined;
  computed: Computed[];
  /** By member, the arguments that are not constant, which a type in another file may borrow. */
  lent: ReadonlyMap<string, readonly t.Expression[]>;
  constructorMethod?: Method;
  methods: readonly Method[];
  /** Instance fields, accessors and getters, constrained or not. */
  fields: readonly Member[];
  tests: readonly TestUse[];
  hasOtherDecorators: boolean;
  /** A base class that is declared in this file. */
  base?: t.Class;
  /** The base in any file, with its type arguments. Set with the layout. */
  baseModel?: ClassModel;
  validated?: ValidatedOptions;
  /** How data maps onto the class. Set for a `@Validated` class and its bases in this file. */
  layout?: Layout;
  /** The inputs whose types depend on the class's type parameters. Whoever gives arguments has them checked. */
  openInputs?: ReadonlySet<string>;
  /** The same inputs of a base whose validator is called, with the types that this class gives them. */
  typedInputs?: readonly Slot[];
  /** For a base in another file with no validator: the class as it is written, and its public fields. */
  unmarked?: ClassModel;
  closedFields?: readonly string[];
  /** What interfaces of its name add to it. */
  merged: readonly Field[];
  /** Its public members with a literal type, where unknown keys are refused. Data may repeat them, as tags. */
  constants: readonly Field[];
  /** It gets a `toJSON`, by its own option or by that of a base. Set with the layout. */
  writesJson?: boolean;
  /** What that writes. Set for the classes of the file at hand. */
  json?: JsonPlan;
}

export interface ValidatedOptions {
  node: t.Node;
  rejectsUnknown: boolean;
  coerce: boolean;
  scalar: boolean;
  jsonSchema: boolean;
  parse: boolean;
  toJSON: boolean;
}

/** One value that a validator looks at: an input, what an instance holds, or both. */
export interface Slot extends Constrained {
  /** Whether plain data has it, under `name`. */
  isInput: boolean;
  held?: Key;
  isGetter?: boolean;
  isAbstract?: boolean;
  mayBeLeftOut: boolean;
  literalDefault?: Member["literalDefault"];
  /** What stands in for an input that is left out, where the source shows it. */
  initial?: t.Node;
  /** What a new instance is known to hold: the input as it was given or else `initial`, or always `initial`. */
  holds?: "input" | "initial";
  /**
   * Those of `uses` that are about a value which the constructor may make of the input. Plain data is held to
   * them, for want of that value. `parse` leaves them to the instance.
   */
  presumed?: readonly Use[];
  /** The type that `parse` asks for, where `type` is presumed in the same way. */
  inputType?: Type;
  /** The default, for where the class's own constructor is not there to apply it. */
  fallback?: { value: Argument<Constant> };
  /** Why its constraints cannot be enforced outside its class. */
  fault?: { message: string; fix: string };
}

/** When the instance that `parse` has built may hold what neither it nor a constructor has checked. */
export interface Recheck {
  always: boolean;
  /** Where the call names groups. */
  withGroups: boolean;
  /** Where one of these inputs is left out. */
  without: readonly string[];
}

export interface Layout {
  slots: readonly Slot[];
  tests: readonly TestUse[];
  /** The members that plain data has not, or not in the form that an instance has them. */
  instanceOnly: ReadonlySet<string>;
  /** An instance holds more than its inputs, so not even its methods work on plain data. */
  hasOwnState: boolean;
  /** The inputs that the constructor takes one by one. */
  positional: readonly string[];
  /** Whether an object of inputs follows them. */
  takesProps: boolean;
  /** The member under which an instance keeps that object. */
  propsKey?: string;
  /** Data may also have the inputs under this key, which is the name of the constructor's parameter. */
  wrapper?: string;
  /** The fields that a constructor of our making sets. */
  assigned: readonly Member[];
  /** A base class whose validator, if it has one, is found at run time. */
  outerBase?: OuterBase;
  /** The layout of that base, where its source can be read. */
  outerLayout?: Layout;
  /** The constructor does nothing but store its inputs. */
  onlyCopies: boolean;
  /** Nor does that of any base, and no initial value or setter has a hand in the instance. */
  isInert: boolean;
  /** The members that may not hold the input of their name, so that `parse` leaves tests of them to the instance. */
  changed: ReadonlySet<string>;
  recheck: Recheck;
  /** The members whose checks a constructor can leave out when `parse` has just run them. */
  proven: ReadonlySet<Member>;
}

export interface OuterBase {
  /** The inputs that reach it unchanged; all of them when absent. */
  handed?: readonly string[];
  /** Those of them that may be changed on the way, so that `parse` leaves their constraints to the instance. */
  doubtful: readonly string[] | "all";
  /** The constructor is inherited from it, so only the run tells how inputs are passed. */
  givesConstructor: boolean;
}

export interface ComposedModel {
  kind: "composed";
  path: NodePath<t.CallExpression>;
  computed: Computed[];
  uses: readonly Use[];
}

export interface RulesModel {
  kind: "rules";
  path: NodePath<t.CallExpression>;
  computed: Computed[];
  slots: readonly Slot[];
}

/** A call of `validated<T>()`. */
export interface TypeModel {
  kind: "type";
  path: NodePath<t.CallExpression>;
  computed: Computed[];
  /** The whole value. */
  slot: Slot;
  validated: ValidatedOptions;
}

export const FUNCTIONS = [
  "validate",
  "check",
  "is",
  "parse",
  "safeParse",
  "schema",
  "jsonSchema",
  "isValidationError",
] as const;

export interface Call {
  name: (typeof FUNCTIONS)[number];
  node: t.CallExpression;
  /** The class that the first argument names, if this file declares it. */
  subject?: t.Class;
}

export function membersOf(model: ClassModel): Member[] {
  const methods = model.constructorMethod ? [model.constructorMethod, ...model.methods] : model.methods;
  return [...methods.flatMap((method) => method.parameters), ...model.fields];
}

export function constrainedMembers(model: ClassModel): Member[] {
  return membersOf(model).filter(isConstrained);
}

export function isConstrained(member: Constrained): boolean {
  return member.uses.some((use) => use.kind !== "unchecked");
}

/** The traits of one value that two declarations speak of. */
export function joinTraits(first: Traits, second: Traits = {}): Traits {
  const transforms = [...new Set([...(first.transforms ?? []), ...(second.transforms ?? [])])];
  return {
    label: second.label ?? first.label,
    transforms: transforms.length > 0 ? transforms : undefined,
    checkedBy: second.checkedBy ?? first.checkedBy,
  };
}

/** The class and its bases as far as they can be read, once it is laid out. */
export function withBases(model: ClassModel): ClassModel[] {
  return [model, ...(model.baseModel ? withBases(model.baseModel) : [])];
}
