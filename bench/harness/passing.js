// Every constraint on a parameter, with values that pass it: the usual ones, and those that take a slower way.
const LONG = "ab-".repeat(400) + "c";
const EMOJI = "😀".repeat(8);
const numbers = (length) => Array.from({ length }, (_, i) => i);
const dates = (...texts) => texts.map((text) => new Date(text));
const TIMES = ["2001-02-03", "2001-02-03T04:05:06Z", "2001-02-03T04:05:06.789+01:00"];
const LATER = TIMES.map((time) => time.replace("2001", "2901"));

/** What stands before the parameters' types, and the types that they name. */
export const PRELUDE = `
  const limits = { min: 2, max: 10, step: 0.25, price: "0.50", from: "2000-01-01", pattern: /[a-z-]+/, protocols: ["ftp"] };
  const computed = () => limits;
  const Slug = constraint(NotBlank, MaxLength(20));
  @Validated class Point { @Min(0) x!: number; }`;

export const PASSING = [
  ["@NotNull", "object", [{}]],
  ["@Null", "string | null", [null]],
  ["@NotBlank", "string", ["Ada", " Émile"]],
  ["@NotEmpty", "Set<number>", [new Set([1])]],
  ["@Size({ min: 2, max: 10 })", "string", ["ab", "abcdef", EMOJI]],
  ["@MaxLength(computed().max)", "string", ["ab", EMOJI]],
  ["@MinLength(2)", "number[]", [[1, 2]]],
  ["@Range(0, 10) @Min(0) @Max(10) @Finite", "number", [1, 2.5]],
  ["@Positive @PositiveOrZero @Integer", "bigint", [1n, 10n ** 30n]],
  ["@Negative @NegativeOrZero", "number", [-1, -2.5]],
  ["@MultipleOf(5)", "number", [15, 2 ** 40 * 5]],
  ["@MultipleOf(0.01)", "number", [19.99, 3]],
  ["@MultipleOf(computed().step)", "number", [19.75, 3]],
  ["@MultipleOf(5)", "bigint", [15n, 10n ** 30n]],
  ['@DecimalMin("0.5") @DecimalMax("100")', "number", [0.5, 19.99]],
  ['@DecimalMin("0.5") @DecimalMax("100")', "string", ["0.50", "19.99", "+0100"]],
  ["@DecimalMin(computed().price)", "string", ["0.50", "19.99"]],
  ["@DecimalMin(computed().price)", "number", [0.75, 19.99]],
  ["@Digits({ integer: 6, fraction: 2 })", "number", [19.99]],
  ["@Digits({ integer: 6, fraction: 2 })", "string", ["19.99"]],
  ["@Digits({ integer: 18, fraction: 4 })", "number", [19.99]],
  ["@Digits({ integer: computed().max, fraction: 2 })", "string", ["19.99"]],
  ["@AssertTrue", "boolean", [true]],
  ["@AssertFalse", "boolean", [false]],
  ['@OneOf(["a", "b"]) @NoneOf(["c"])', "string", ["a", "b"]],
  [`@OneOf([${numbers(20)}])`, "number", [3, 19]],
  ["@InstanceOf(Date)", "Date", dates("2001-02-03")],
  ["@Pattern(/[a-z]+(?:-[a-z]+)*/)", "string", ["a-b", LONG]],
  ["@Pattern(computed().pattern)", "string", ["a-b", LONG]],
  ['@Contains(/b-/) @Contains("b") @StartsWith("a") @EndsWith("c")', "string", ["ab-c", LONG]],
  ["@Email", "string", ["ada@example.com", `${"a".repeat(60)}@example.com`]],
  ["@Email({ unicode: true, rfc: true })", "string", ["zoë@example.com"]],
  ["@Url", "string", ["https://example.com/a?b", "https://bücher.example/é"]],
  ["@Url({ protocols: computed().protocols })", "string", ["FTP://example.com/a"]],
  ["@Uri", "string", ["urn:isbn:0451450523"]],
  ["@Hostname", "string", ["example.com"]],
  ["@Ip", "string", ["192.0.2.1", "2001:db8::1"]],
  ["@Uuid", "string", ["3f2b8c1e-5d4a-4b6f-9c7e-1a2b3c4d5e6f"]],
  ["@CreditCard", "string", ["4111 1111 1111 1111"]],
  ["@Iban", "string", ["GB82WEST12345698765432", "gb82 west 1234 5698 7654 32"]],
  ["@Isbn", "string", ["0-306-40615-2", "978-0-306-40615-7"]],
  ["@Ean", "string", ["4006381333931"]],
  ["@Phone", "string", ["+14155550100"]],
  ["@Base64", "string", ["aW5sYWlk"]],
  ["@IsoDate", "string", ["2001-02-03"]],
  ["@IsoTime", "string", ["04:05:06Z", "23:59:60Z"]],
  ["@IsoDateTime", "string", TIMES.slice(1)],
  ["@IsoDuration", "string", ["P1DT2H"]],
  ["@Past @PastOrPresent", "Date", dates(...TIMES)],
  ["@Future @FutureOrPresent", "string", LATER],
  ['@DateRange({ min: "2000-01-01" })', "Date", dates(...TIMES)],
  ["@DateRange({ min: computed().from })", "string", TIMES],
  ["@Each(Min(0))", "number[]", [numbers(20), [0.5, 1.5]]],
  ["@Each(Min(0))", "Float64Array", [new Float64Array([0.5, 1.5])]],
  ["@Each(NotBlank)", "Set<string>", [new Set(["a", "b"])]],
  ["@Each(Min(0)) @Keys(NotBlank)", "Map<string, number>", [new Map([["a", 1]])]],
  ["@Each(Min(0)) @Keys(NotBlank)", "Record<string, number>", [{ a: 1, b: 2 }]],
  ["@Unique", "string[]", [["a", "b", "c"]]],
  ["@Unique @MinLength(100)", "number[]", [numbers(100)]],
  ["@Is((value) => value > 0)", "number", [1, 2.5]],
  ["@Slug", "string", ["a-b"]],
  ["@Valid", "Point[]", [[{ x: 1 }, { x: 2 }]]],
];
