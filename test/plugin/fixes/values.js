import { far, field, inClass, parameter, program, taking, withOptions } from "./programs.js";

// Each case: what the diagnostic says, a faulty program, and the program after each way to follow the fix.

const number = (decorators) => parameter(`${decorators} n: number`);
const text = (decorators, good, bad) => taking(good, bad, parameter(`${decorators} n: string`));
const list = (decorators, good, bad) => taking(good, bad, parameter(`${decorators} n: number[]`));
const PLAIN = number("@Min(0)");
const TEST = number("@Is((value) => value >= 0)");

export const args = [
  [/cannot be counted/, far("limits", number("@Min(...limits)")), far("limits", number("@Min(limits[0])"))],
  [/must be a number or a bigint/, number('@Min("0")'), PLAIN, number("@Min(0n)")],
  [/must be a whole number/, text("@MinLength(-1)"), text("@MinLength(1)", "a", "")],
  [/must be a regular expression/, text('@Pattern("a")'), text("@Pattern(/a/)", "a", "b")],
  [/must be 4 or 6/, text('@Ip({ version: "4" })'), text("@Ip({ version: 4 })", "192.0.2.1", "::1")],
  [
    /must be a class/,
    parameter('@InstanceOf("Date") n'),
    taking(new Date(), 1, parameter("@InstanceOf(Date) n")),
  ],
  [
    /must be RFC 3339 text or a Date/,
    text("@DateRange({ min: 0 })"),
    text('@DateRange({ min: "2000-01-01" })', "2020-01-01", "1960-01-01"),
    text("@DateRange({ min: new Date(0) })", "2020-01-01", "1960-01-01"),
  ],
  [
    /must be an array of strings, numbers/,
    number("@OneOf(1)"),
    number("@OneOf([1])"),
    far("Level", number("@OneOf(Level)")),
  ],
  [/@Min is given too many/, number("@Min(0, {}, 1)"), number("@Min(0, {})")],
  [
    /no option `mesage`.*`message`/,
    number('@Min(0, { mesage: "low" })'),
    number('@Min(0, { message: "low" })'),
  ],
  [/no option `text`.*Use one of/, number('@Min(0, { text: "low" })'), number('@Min(0, { message: "low" })')],
  [/takes an options object/, number('@Min(0, "low")'), number('@Min(0, { message: "low" })')],
  [/is missing its argument/, number("@Min"), PLAIN],
  [/takes no arguments/, number("@Unchecked(1) @Min(0)"), number("@Unchecked() @Min(0)")],
  [
    /@Each is given no constraints/,
    parameter("@Each() n: string[]"),
    taking(["a"], [" "], parameter("@Each(NotBlank) n: string[]")),
  ],
  [
    /`constraint` is given no constraints/,
    program("const Natural = constraint();"),
    program("const Natural = constraint(Min(0)); class A { constructor(@Natural n: number) {} }"),
  ],
  [
    /not a constraint that inlaid can see/,
    far("Natural", parameter("@Each(Natural) n: number[]")),
    list("@Each(Min(0), Max(9))", [1], [-1]),
    taking([1], [-1], far("isNatural", parameter("@Each(Is(isNatural)) n: number[]"))),
    taking([1], [-1], far("Natural", parameter("@Each(Is(Natural)) n: number[]"))),
  ],
  [/@Is needs a function/, number("@Is"), TEST],
  [/cannot be async/, number("@Is(async (value) => value >= 0)"), TEST],
  [
    /unknown placeholder {mim}.*`min`/,
    number('@Min(0, { message: "{mim}" })'),
    number('@Min(0, { message: "{min}" })'),
  ],
  [
    /unknown placeholder {tooLittle}.*define/,
    number('@Min(0, { message: "{tooLittle}" })'),
    number('@Min(0, { message: "{name} {received} {min}" })'),
    withOptions({ messages: { en: { tooLittle: "low" } } }, number('@Min(0, { message: "{tooLittle}" })')),
  ],
];

export const checks = [
  [/Swap the arguments/, number("@Range(5, 0)"), number("@Range(0, 5)")],
  [/steps of 0/, number("@MultipleOf(0)"), taking(0.01, 0.001, number("@MultipleOf(0.01)"))],
  [
    /@Size has no limit/,
    text("@Size({})"),
    text("@Size({ min: 1 })", "a", ""),
    text("@Size({ max: 1 })", "a", "ab"),
    text("@Size({ min: 1, max: 50 })", "a", ""),
  ],
  [
    /Swap the limits.*min: 1, max: 3/,
    text("@Size({ min: 3, max: 1 })"),
    text("@Size({ min: 1, max: 3 })", "a", ""),
  ],
  [/is not a decimal/, text('@DecimalMin("-1,200.50")'), text('@DecimalMin("-1200.50")', "0", "-1201")],
  [
    /needs both/,
    number("@Digits({ integer: 6 })"),
    taking(0.01, 0.001, number("@Digits({ integer: 6, fraction: 2 })")),
  ],
  [/has no values/, text("@OneOf([])"), text('@OneOf(["a", "b"])', "a", "c")],
  [/none of its values/, number('@OneOf(["1"])'), number("@OneOf([1])"), text('@OneOf(["1"])', "1", "2")],
  [
    /exponential time/,
    text("@Pattern(/(a+)+/)"),
    text("@Pattern(/a+/)", "a", "b"),
    text("@Pattern(/(a+)+/, { unsafe: true })", "a", "b"),
  ],
  [
    /has no bound/,
    text("@DateRange({})"),
    text('@DateRange({ min: "2024-01-01" })', "2024-01-01", "2023-01-01"),
    text('@DateRange({ max: "2024-01-01" })', "2024-01-01", "2025-01-01"),
  ],
  [
    /not an RFC 3339/,
    text('@DateRange({ min: "31.1.2024" })'),
    text('@DateRange({ min: "2024-01-31" })', "2024-02-01", "2024-01-01"),
    text('@DateRange({ min: "-P18Y" })', "2999-01-01", "2000-01-01"),
    text('@DateRange({ min: "2024-01-31T09:30:00Z" })', "2024-02-01", "2024-01-01"),
  ],
  [
    /Swap the two bounds/,
    text('@DateRange({ min: "2025-01-01", max: "2024-01-01" })'),
    text('@DateRange({ min: "2024-01-01", max: "2025-01-01" })', "2024-02-01", "2023-01-01"),
  ],
  [
    /protocols is empty/,
    text("@Url({ protocols: [] })"),
    text('@Url({ protocols: ["ftp"] })', "ftp://example.org", "http://example.org"),
    text("@Url", "http://example.org", "ftp://example.org"),
  ],
  [
    /name of a protocol.*"ftp"/,
    text('@Url({ protocols: ["ftp://"] })'),
    text('@Url({ protocols: ["ftp"] })', "ftp://example.org", "http://example.org"),
  ],
];

export const fit = [
  [/Did you mean @MaxLength\?$/, text("@Max(1)"), text("@MaxLength(1)", "a", "ab")],
  [
    /Did you mean @MinLength\? .*@Each\(Min/,
    list("@Min(1)"),
    list("@MinLength(1)", [1], []),
    list("@Each(Min(1))", [1], [0]),
  ],
  [/Remove it, or change the type/, number("@Email @Min(0)"), PLAIN, text("@Email", "a@example.org", "a")],
  [/always empty/, parameter("@Min(0) n: null"), parameter("@Min(0) n: number | null")],
  [
    /suits both. Remove/,
    parameter("@Min(0) @Email n"),
    parameter("@Min(0) n"),
    taking("a@example.org", "a", parameter("@Email n")),
  ],
  [/suits both. Did you mean @Max\?/, parameter("@Min(0) @MaxLength(5) n"), parameter("@Min(0) @Max(5) n")],
  [
    /can pass both/,
    number("@Min(0) @Max(-5)"),
    number("@Min(0) @Max(5)"),
    PLAIN,
    taking(-5, 0, number("@Max(-5)")),
  ],
  [/default of n breaks @Min.*remove/, parameter("@Min(0) n = -1"), parameter("@Min(0) n = 0"), PLAIN],
  [
    /default of m breaks @Min\. Change the default\.$/,
    inClass("@Min(0) m = -1"),
    field("@Min(0) m = 0; @Min(0) n: number"),
  ],
];
