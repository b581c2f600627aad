import type { Bare, Constraint, ConstraintOptions } from "./constraint.ts";
import { uncompiled } from "./uncompiled.ts";

interface PatternOptions extends ConstraintOptions {
  /** Allows a pattern that can backtrack exponentially, which otherwise stops the build. */
  unsafe?: boolean;
}

/** The **whole** string must match, with or without `^` and `$`. To search in it, use `Contains`. */
export const Pattern: (pattern: RegExp, options?: PatternOptions) => Constraint<string> =
  uncompiled("Pattern");

/** The string must hold the text, or a match of the pattern, anywhere. */
export const Contains: (part: string | RegExp, options?: PatternOptions) => Constraint<string> =
  uncompiled("Contains");

/** The string must start with the text. */
export const StartsWith: (prefix: string, options?: ConstraintOptions) => Constraint<string> =
  uncompiled("StartsWith");

/** The string must end with the text. */
export const EndsWith: (suffix: string, options?: ConstraintOptions) => Constraint<string> =
  uncompiled("EndsWith");

interface EmailOptions extends ConstraintOptions {
  /** Also allows letters of any script. */
  unicode?: boolean;
  /** Allows any RFC 5321 mailbox: quoted local parts and address literals too. */
  rfc?: boolean;
}

/** An email address: at most 64 ASCII characters, `@`, and a host name with a dot, 254 characters in all. */
export const Email: Bare<string, EmailOptions> = uncompiled("Email");

interface UrlOptions extends ConstraintOptions {
  /** The schemes that pass, without the colon. By default, `["http", "https"]`. */
  protocols?: readonly string[];
}

/** An absolute URL with a host. `localhost`, ports and non-ASCII letters pass; nothing is repaired. */
export const Url: Bare<string, UrlOptions> = uncompiled("Url");

/** Any RFC 3986 URI, such as `mailto:ada@example.org` or `urn:isbn:0451450523`. */
export const Uri: Bare<string> = uncompiled("Uri");

/** An RFC 1123 host name. */
export const Hostname: Bare<string> = uncompiled("Hostname");

interface IpOptions extends ConstraintOptions {
  /** The only version that passes. By default, both do. */
  version?: 4 | 6;
}

/** An IPv4 or IPv6 address. */
export const Ip: Bare<string, IpOptions> = uncompiled("Ip");

interface UuidOptions extends ConstraintOptions {
  /** The only version that passes. */
  version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
  /** Allows any hexadecimal digits in the shape of a UUID. */
  loose?: boolean;
}

/** An RFC 9562 UUID of version 1 to 8, or the nil or max UUID, in either case. */
export const Uuid: Bare<string, UuidOptions> = uncompiled("Uuid");

/** A payment card number with the right check digit. Spaces and hyphens may group the digits. */
export const CreditCard: Bare<string> = uncompiled("CreditCard");

/** An international bank account number with the right check digits, grouped or not. */
export const Iban: Bare<string> = uncompiled("Iban");

/** An ISBN-10 or ISBN-13 with the right check digit. Spaces and hyphens may group the digits. */
export const Isbn: Bare<string> = uncompiled("Isbn");

/** An EAN barcode number with the right check digit. */
export const Ean: Bare<string> = uncompiled("Ean");

/** An E.164 phone number: `+` and digits only, such as `+442079460000`. */
export const Phone: Bare<string> = uncompiled("Phone");

/** Text in Base64. */
export const Base64: Bare<string> = uncompiled("Base64");
