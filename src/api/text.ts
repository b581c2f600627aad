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

/** An IP address and a prefix length, such as `192.0.2.0/24` or `2001:db8::/32`. Host bits may be set. */
export const Cidr: Bare<string, IpOptions> = uncompiled("Cidr");

/** A MAC address of 48 or 64 bits: `00:00:5e:00:53:01`, `00-00-5E-00-53-01` or `0000.5e00.5301`. */
export const Mac: Bare<string> = uncompiled("Mac");

interface UuidOptions extends ConstraintOptions {
  /** The only version that passes. */
  version?: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;
  /** Allows any hexadecimal digits in the shape of a UUID. */
  loose?: boolean;
}

/** An RFC 9562 UUID of version 1 to 8, or the nil or max UUID, in either case. */
export const Uuid: Bare<string, UuidOptions> = uncompiled("Uuid");

/** A ULID, such as `01ARZ3NDEKTSV4RRFFQ69G5FAV`, in either case. */
export const Ulid: Bare<string> = uncompiled("Ulid");

/** A MongoDB ObjectId as text: 24 hexadecimal digits, in either case. */
export const ObjectId: Bare<string> = uncompiled("ObjectId");

/** A payment card number with the right check digit. Spaces and hyphens may group the digits. */
export const CreditCard: Bare<string> = uncompiled("CreditCard");

/** An international bank account number with the right check digits, grouped or not. */
export const Iban: Bare<string> = uncompiled("Iban");

interface IsbnOptions extends ConstraintOptions {
  /** The only version that passes. By default, both do. */
  version?: 10 | 13;
}

/** An ISBN-10 or ISBN-13 with the right check digit. Spaces and hyphens may group the digits. */
export const Isbn: Bare<string, IsbnOptions> = uncompiled("Isbn");

/** An EAN barcode number with the right check digit. */
export const Ean: Bare<string> = uncompiled("Ean");

/** An E.164 phone number: `+` and digits only, such as `+442079460000`. */
export const Phone: Bare<string> = uncompiled("Phone");

/** Text in Base64. */
export const Base64: Bare<string> = uncompiled("Base64");

/** A CSS colour of `#` and 3, 4, 6 or 8 hexadecimal digits, such as `#1e90ff`. */
export const HexColor: Bare<string> = uncompiled("HexColor");

/** Text that `JSON.parse` reads, a bare number, string or `null` included. The value stays a string. */
export const Json: Bare<string> = uncompiled("Json");

/**
 * Text in the form of a JSON Web Token: three Base64url parts, of which the last may be empty. Nothing is
 * decoded and **the signature is not verified**.
 */
export const Jwt: Bare<string> = uncompiled("Jwt");

/** A Semantic Versioning 2.0.0 version, such as `1.2.3-rc.1`, with no `v` in front. */
export const Semver: Bare<string> = uncompiled("Semver");

/** An assigned ISO 3166-1 alpha-2 code in capitals, such as `DE`. */
export const CountryCode: Bare<string> = uncompiled("CountryCode");

/** An ISO 4217 code in capitals, such as `EUR`. */
export const CurrencyCode: Bare<string> = uncompiled("CurrencyCode");

/** A well-formed BCP 47 language tag, such as `en` or `zh-Hant-TW`. Its subtags need not be registered. */
export const Locale: Bare<string> = uncompiled("Locale");

/** A name from the IANA Time Zone Database, spelt as it is there, such as `Europe/Berlin` or `UTC`. */
export const TimeZone: Bare<string> = uncompiled("TimeZone");
