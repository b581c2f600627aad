import type { Constraint } from "./constraint.ts";
import { uncompiled } from "./uncompiled.ts";

type Change = Constraint<string> & (() => Constraint<string>);

/**
 * Removes white space from both ends of a string, before its constraints are checked. It works in constructors,
 * setters, methods and `parse`. `validate`, `check` and `is` judge a value as it is.
 *
 * @example
 * ```ts
 * class SignUp { @Trim @ToLowerCase @Email email!: string }
 * ```
 */
export const Trim: Change = uncompiled("Trim");

/** Turns a string into lower case before its constraints are checked, wherever `Trim` would work. */
export const ToLowerCase: Change = uncompiled("ToLowerCase");

/** Turns a string into upper case before its constraints are checked, wherever `Trim` would work. */
export const ToUpperCase: Change = uncompiled("ToUpperCase");

/**
 * Has `parse` read an input with a function of your own, unless it is `null` or `undefined`. The result is converted
 * and checked as usual. An exception becomes a `"Transform"` issue.
 *
 * @example
 * ```ts
 * class Line { @Transform((text) => new Decimal(text)) price!: Decimal }
 * ```
 */
// The raw value is `any` so that the function needs no casts: whatever it throws on is refused.
export const Transform: (transform: (raw: any) => unknown) => Constraint<unknown> = uncompiled("Transform");

/**
 * Keeps data from setting a field. Without it, every public field of a `@Validated` class is an input.
 *
 * @example
 * ```ts
 * class User { @NotInput isAdmin = false }
 * ```
 */
export const NotInput: Constraint<unknown> & (() => Constraint<unknown>) = uncompiled("NotInput");

/**
 * What messages call a member, in place of its name. `"{form.first}"` takes the text from the plugin's `messages`
 * option, in the language of the call. Paths do not change.
 */
export const Label: (text: string) => Constraint<unknown> = uncompiled("Label");
