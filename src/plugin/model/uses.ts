import type { Expression, Node } from "@babel/types";
import { isKnown, type Argument, type Arguments, type Check, type Context } from "../../checks/check.ts";
import type { Piece } from "../../checks/code.ts";
import type { Kind } from "../../checks/kinds.ts";
import type { Instance } from "./types.ts";

export type Groups = Argument<readonly string[]>;

interface Common {
  /** The decorator's name. */
  name: string;
  node: Node;
  message?: Argument<string>;
  groups?: Groups;
  /** Came with a composed constraint, so the member's own decorators may overrule it. */
  borrowed?: boolean;
}

/** One decorator, applied to one value. */
export type Use =
  CheckUse | PresenceUse | ElementsUse | TestUse | WhenUse | ChangeUse | ValidUse | UncheckedUse;

export interface CheckUse extends Common {
  kind: "check";
  check: Check;
  args: Arguments;
  /** Options out of an object that cannot be read at build time, so each may turn out undefined. */
  uncertain: readonly string[];
}

export interface PresenceUse extends Common {
  kind: "notNull" | "optional";
}

export interface ElementsUse extends Common {
  kind: "each" | "keys";
  uses: readonly Use[];
}

export interface TestUse extends Common {
  kind: "test";
  test: Expression;
  /** A value from elsewhere is `either` a function or a composed constraint; only the run tells which. */
  form: "function" | "composed" | "either";
  /** Of the two things that `either` may be, the one that is applied in this place. */
  onlyAs?: "function" | "composed";
  /** Whether the test is given the object. A parameter's never is. */
  takesSelf: boolean;
  /** The members that the test reads from the object, where its source shows them all. */
  reads?: readonly string[];
  /** It is run after the other members, and not in its place. */
  isPutOff?: boolean;
  /** Its source shows that it returns no message. */
  isBoolean?: boolean;
  /** It may be a composed constraint that changes the value. */
  mayChange?: boolean;
  /** Whom a test on a class blames. */
  path?: readonly (string | number)[] | Expression;
}

/** Constraints that apply only if a test of the object holds. */
export interface WhenUse extends Common, Pick<TestUse, "test" | "reads"> {
  kind: "when";
  guarded: readonly Use[];
}

/** A change to a string, made before its constraints are checked. */
export interface ChangeUse extends Common {
  kind: "change";
  method: "trim" | "toLowerCase" | "toUpperCase";
}

export interface ValidUse extends Common {
  kind: "valid";
  target?: Instance;
  isOnElement?: boolean;
}

export interface UncheckedUse extends Common {
  kind: "unchecked";
}

/** The uses, and those inside `Each`, `Keys` and `When`, to any depth. */
export function flatten(uses: readonly Use[]): readonly Use[] {
  if (!uses.some((use) => "uses" in use || use.kind === "when")) return uses;
  return uses.flatMap((use) => [
    use,
    ...flatten("uses" in use ? use.uses : use.kind === "when" ? use.guarded : []),
  ]);
}

export function mapUses(uses: readonly Use[], change: (use: Use) => Use): Use[] {
  return uses.map((use) => {
    if (use.kind === "when") return change({ ...use, guarded: mapUses(use.guarded, change) });
    return change("uses" in use ? { ...use, uses: mapUses(use.uses, change) } : use);
  });
}

/** Whether it is given the object that holds the value. */
export function takesSelf(use: Use): use is TestUse | WhenUse {
  return use.kind === "when" || (use.kind === "test" && use.takesSelf);
}

export function isChange(use: Use): boolean {
  return use.kind === "change" || (use.kind === "test" && use.mayChange === true);
}

export function allowsAbsence(use: Use): boolean {
  return use.kind === "optional" || (use.kind === "check" && use.check.allowsAbsence === true);
}

/** An option on which the check's code depends, but whose value or presence only the run tells. */
export function openOption({ check, args, uncertain }: CheckUse): string | undefined {
  return Object.keys(args).find(
    (name) => uncertain.includes(name) || (check.options?.[name]?.choices && !isKnown(args[name])),
  );
}

export function paramsOf({ check, args }: CheckUse, context: Context): Record<string, Piece> {
  return (
    check.params?.(args, context) ??
    Object.fromEntries(Object.keys(check.arguments ?? {}).map((name) => [name, args[name]]))
  );
}

/** The keys that a check's template may stand under, the most exact first: `Size.min.items`, `Size.min`, `Size`. */
export function templateKeys({ name, check, args }: CheckUse, kinds: readonly Kind[]): string[] {
  const parts = [name, ...(check.variant?.(args, kinds)?.split(".") ?? [])];
  return parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join("."));
}

export function validIn(uses: readonly Use[]): ValidUse | undefined {
  return flatten(uses).find((use) => use.kind === "valid");
}

/** Whether a constraint can be written out in another file: it names nothing of its own. */
export function isPortable(use: Use): boolean {
  return flatten([use]).every((one) => {
    if ("test" in one || (one.kind === "valid" && one.target)) return false;
    return [one.message, one.groups, ...(one.kind === "check" ? Object.values(one.args) : [])].every(isKnown);
  });
}
