// class-validator's checks. A test compares each with the library.

/** What a value is once it has passed. */
export type Kind = "string" | "number" | "boolean" | "date" | "array" | "object";

export interface Entry {
  /** How many arguments come before the validation options. */
  arity: number;
  kind?: Kind;
  /** Completes "x must ...". */
  demand: string;
}

const any = (demand: string, arity = 0): Entry => ({ arity, demand });
const of =
  (kind: Kind) =>
  (demand: string, arity = 0): Entry => ({ arity, kind, demand });
const [text, number, list] = [of("string"), of("number"), of("array")];
const format = (name: string, arity = 0): Entry => text(`be a valid ${name}`, arity);

export const CATALOGUE: ReadonlyMap<string, Entry> = new Map(
  Object.entries({
    IsString: text("be a string"),
    IsBoolean: of("boolean")("be a boolean"),
    IsDate: of("date")("be a date"),
    IsObject: of("object")("be an object"),
    IsArray: list("be an array"),
    IsNumber: number("be a valid number", 1),
    IsInt: number("be an integer"),

    IsEmpty: any("be empty"),
    IsNotEmpty: any("not be empty"),
    Equals: any("have the expected value", 1),
    NotEquals: any("have another value", 1),
    IsIn: any("be one of the allowed values", 1),
    IsNotIn: any("have another value", 1),
    IsEnum: any("be one of the allowed values", 1),
    IsInstance: any("be an instance of the expected class", 1),
    IsNotEmptyObject: of("object")("be an object that is not empty", 1),
    IsLatitude: any("be a latitude"),
    IsLongitude: any("be a longitude"),

    Min: number("not be below its minimum", 1),
    Max: number("not be above its maximum", 1),
    IsPositive: number("be greater than 0"),
    IsNegative: number("be less than 0"),
    IsDivisibleBy: number("be a multiple of its step", 1),
    MinDate: of("date")("not be before the earliest date", 1),
    MaxDate: of("date")("not be after the latest date", 1),

    ArrayContains: list("contain the required values", 1),
    ArrayNotContains: list("not contain a forbidden value", 1),
    ArrayNotEmpty: list("not be empty"),
    ArrayMinSize: list("have enough items", 1),
    ArrayMaxSize: list("not have too many items", 1),
    ArrayUnique: list("not contain duplicates", 1),

    Length: text("have an allowed length", 2),
    MinLength: text("be long enough", 1),
    MaxLength: text("not be too long", 1),
    IsByteLength: text("have an allowed length in bytes", 2),
    Contains: text("contain the required text", 1),
    NotContains: text("not contain the forbidden text", 1),
    Matches: text("match its pattern", 2),
    IsAlpha: text("contain only letters", 1),
    IsAlphanumeric: text("contain only letters and digits", 1),
    IsAscii: text("contain only ASCII characters"),
    IsLowercase: text("be in lower case"),
    IsUppercase: text("be in upper case"),
    IsFullWidth: text("contain a full-width character"),
    IsHalfWidth: text("contain a half-width character"),
    IsVariableWidth: text("contain full-width and half-width characters"),
    IsMultibyte: text("contain a multibyte character"),
    IsSurrogatePair: text("contain a surrogate pair"),
    IsStrongPassword: text("be a strong password", 1),
    IsBooleanString: text("be the text of a boolean"),
    IsNumberString: text("be the text of a number", 1),
    IsJSON: text("be valid JSON"),
    IsBase32: text("be valid Base32"),
    IsBase58: text("be valid Base58"),
    IsBase64: text("be valid Base64", 1),

    IsBIC: format("BIC"),
    IsBtcAddress: format("Bitcoin address"),
    IsCreditCard: format("credit card number"),
    IsCurrency: format("amount of money", 1),
    IsDataURI: format("data URI"),
    IsDateString: format("ISO 8601 date", 1),
    IsDecimal: format("decimal number", 1),
    IsEAN: format("EAN"),
    IsEmail: format("email address", 1),
    IsEthereumAddress: format("Ethereum address"),
    IsFirebasePushId: format("Firebase push ID"),
    IsFQDN: format("domain name", 1),
    IsHash: format("hash", 1),
    IsHexadecimal: format("hexadecimal number"),
    IsHexColor: format("hexadecimal color"),
    IsHSL: format("HSL color"),
    IsIBAN: format("IBAN", 1),
    IsIdentityCard: format("identity card number", 1),
    IsIP: format("IP address", 1),
    IsISBN: format("ISBN", 1),
    IsISIN: format("ISIN"),
    IsISO31661Alpha2: format("two-letter country code"),
    IsISO31661Alpha3: format("three-letter country code"),
    IsISO31661Numeric: format("numeric country code"),
    IsISO4217CurrencyCode: format("currency code"),
    IsISO6391: format("language code"),
    IsISO8601: format("ISO 8601 date", 1),
    IsISRC: format("ISRC"),
    IsISSN: format("ISSN", 1),
    IsJWT: format("JWT"),
    IsLatLong: format("pair of coordinates"),
    IsLocale: format("locale"),
    IsMACAddress: format("MAC address", 1),
    IsMagnetURI: format("magnet URI"),
    IsMilitaryTime: format("time, such as 23:59"),
    IsMimeType: format("MIME type"),
    IsMobilePhone: format("mobile phone number", 2),
    IsMongoId: format("ObjectId"),
    IsOctal: format("octal number"),
    IsPassportNumber: format("passport number", 1),
    IsPhoneNumber: format("phone number", 1),
    IsPort: format("port"),
    IsPostalCode: format("postal code", 1),
    IsRFC3339: format("RFC 3339 date"),
    IsRgbColor: format("RGB color", 1),
    IsSemVer: format("semantic version"),
    IsTaxId: format("tax ID", 1),
    // `Intl` takes whatever turns into the name of a zone, such as a list of one.
    IsTimeZone: any("be a valid time zone"),
    IsUrl: format("URL", 1),
    IsUUID: format("UUID", 1),
  }),
);

/** Their validation options may stand in the place of their last argument, by an overload or in an older release. */
export const SHIFTING_OPTIONS = ["Matches", "ArrayUnique", "IsMACAddress", "IsIBAN", "IsBase64"];

/** The plain function that a decorator calls. */
export const functionFor = (name: string): string =>
  name === "IsUrl" ? "isURL" : name[0]!.toLowerCase() + name.slice(1);
