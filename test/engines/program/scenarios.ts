import {
  check,
  is,
  isValidationError,
  jsonSchema,
  Min,
  NotBlank,
  parse,
  Pattern,
  safeParse,
  schema,
  validate,
} from "inlaid";
import { Chain, GiftLine, ItemRules, Line, Order, SignUp, Span } from "./model";

class Account {
  @Min(0) #balance: number;
  @NotBlank accessor owner = "Ada";
  constructor(balance: number) {
    this.#balance = balance;
  }
  set limit(@Min(0) limit: number) {
    this.#balance = Math.min(this.#balance, limit);
  }
  static open(@Min(10) deposit: number) {
    return new Account(deposit);
  }
}

class Slug {
  constructor(@Pattern(/[a-z]+(?:-[a-z]+)*/) readonly text: string) {}
}

const brief = (issues) => issues.map(({ path, constraint }) => `${path.join(".")} ${constraint}`.trim());

function thrown(action) {
  try {
    action();
  } catch (error) {
    return isValidationError(error) && error instanceof Error ? brief(error.issues) : String(error);
  }
  return [];
}

const order = () => ({
  contact: "ada@example.org",
  lines: [{ sku: "A1" }],
  placed: "2020-02-29T12:00:00.5+01:00",
  total: "12345678901234567890",
  tags: ["new"],
  stock: { ab: 1 },
  status: "open",
});

function form(Kind, query) {
  const fields = new Kind();
  for (const pair of query.split("&")) fields.append(...pair.split("="));
  return fields;
}

function chain(length) {
  let head = {};
  for (let index = 0; index < length; index++) head = { next: head };
  return head;
}

const SIGN_UP = { name: "ada", age: 36, agreed: true, topics: ["a", "b"] };
const BAD_LINE = { sku: "a", quantity: 0 };

/** By name: what to do, and what must come of it. */
export const scenarios = {
  "private field": [() => thrown(() => new Account(-1)), ["balance Min"]],
  accessor: [() => thrown(() => (new Account(1).owner = " ")), ["owner NotBlank"]],
  setter: [() => thrown(() => (new Account(1).limit = -1)), ["limit Min"]],
  "static method": [() => thrown(() => Account.open(9)), ["deposit Min"]],
  // JavaScriptCore gives up on this text, and says that nothing matched.
  "text too long for the regex engine": [
    () => thrown(() => new Slug(`${"a-".repeat(3e7)}!`)),
    ["text Pattern"],
  ],
  is: [
    () => [{ sku: "A1" }, BAD_LINE, null, []].map((value) => is(Line, value)),
    [true, false, false, false],
  ],
  validate: [() => brief(validate(Line, BAD_LINE)), ["sku Pattern", "quantity Min"]],
  check: [() => thrown(() => check(Line, BAD_LINE)), ["sku Pattern"]],
  "parse converts": [
    () => {
      const { contact, lines, placed, total, tags, stock } = parse(Order, order());
      return [
        contact.address,
        lines[0] instanceof Line,
        placed.toISOString(),
        String(total + 1n),
        tags.has("new"),
        stock.get("ab"),
      ];
    },
    ["ada@example.org", true, "2020-02-29T11:00:00.500Z", "12345678901234567891", true, 1],
  ],
  "parse throws every issue": [
    () =>
      thrown(() =>
        parse(Order, {
          contact: "ada",
          lines: [BAD_LINE],
          placed: "2023-02-29T00:00:00Z",
          total: "1.5",
          tags: ["a", " "],
          stock: { a: 1, bc: -1 },
          status: "lost",
          other: 1,
        }),
      ),
    [
      "contact Email",
      "lines.0.sku Pattern",
      "lines.0.quantity Min",
      "placed Type",
      "total Type",
      "tags.1 NotBlank",
      "stock.a MinLength",
      "stock.bc Min",
      "status Type",
      "other Unknown",
    ],
  ],
  "an instance that was changed": [
    () => brief(validate(Order, Object.assign(parse(Order, order()), { tags: new Set([""]) }))),
    ["tags.0 NotBlank"],
  ],
  safeParse: [
    () => safeParse(Line, { sku: "A1", other: 1 }),
    { success: true, data: { sku: "A1", quantity: 1 } },
  ],
  "a class's own test": [() => brief(safeParse(Span, { from: 2, to: 1 }).issues), ["to Is"]],
  "a received value": [() => validate(Span, { from: 1, to: 10 })[0].message, "to is 10"],
  inheritance: [() => brief(validate(GiftLine, { sku: "a", note: "" })), ["sku Pattern", "note NotBlank"]],
  FormData: [() => parse(SignUp, form(FormData, "name=ada&age=36&agreed=on&topics=a&topics=b")), SIGN_UP],
  URLSearchParams: [
    () => brief(safeParse(SignUp, form(URLSearchParams, "name=a&age=&agreed=on&topics=a")).issues),
    ["name Size", "age NotNull"],
  ],
  groups: [
    () =>
      [undefined, ["strict"]].map((groups) =>
        brief(validate(SignUp, { ...SIGN_UP, password: "a" }, { groups })),
      ),
    [[], ["password MinLength"]],
  ],
  locales: [
    () =>
      new Set(["en", "de-AT", "de", "ja", "xx"].map((locale) => validate(Line, {}, { locale })[0].message))
        .size,
    3,
  ],
  rules: [() => brief(validate(ItemRules, { id: 1, parent: { id: 0 } })), ["parent.id Min"]],
  "Standard Schema": [
    () => brief(schema(Line)["~standard"].validate(BAD_LINE).issues),
    ["sku Pattern", "quantity Min"],
  ],
  "JSON Schema": [
    () => [jsonSchema(Line).required, jsonSchema(Line).properties.quantity.minimum],
    [["sku"], 1],
  ],
  "a key named __proto__": [
    () =>
      Object.getPrototypeOf(parse(Line, JSON.parse('{"sku":"A1","__proto__":{"a":1}}'))) === Line.prototype,
    true,
  ],
  "a cycle": [
    () => {
      const loop = {};
      loop.next = loop;
      return [is(Chain, loop), validate(Chain, loop)];
    },
    [true, []],
  ],
  "deep nesting": [
    () =>
      [200, 100_000].map((depth) =>
        (safeParse(Chain, chain(depth)).issues ?? []).map(({ constraint }) => constraint),
      ),
    [[], ["Depth"]],
  ],
  "many issues": [
    () => safeParse(Order, { ...order(), lines: Array(100_000).fill(null) }).issues.length,
    1000,
  ],
  "a class with no validator": [() => /Validated/.test(thrown(() => validate([Account][0], {}))), true],
};
