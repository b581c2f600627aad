// A small program with a file of each kind. src/results.ts exports what it found.

export const OPTIONS = { locales: ["en", "de"], constraintsFrom: ["./rules"] };

/** Installed packages: a JSX runtime, and two that were published without being compiled. */
export const PACKAGES = {
  "node_modules/markup/package.json": JSON.stringify({
    name: "markup",
    type: "module",
    exports: { "./jsx-runtime": "./index.js", "./jsx-dev-runtime": "./index.js" },
  }),
  "node_modules/markup/index.js": `
    export const jsx = (tag, { children }) => "<" + tag + ">" + children;
    export { jsx as jsxs, jsx as jsxDEV };`,
  "node_modules/markup/index.d.ts": `
    export namespace JSX { type Element = string; interface IntrinsicElements { b: object } }`,

  "node_modules/raw-esm/package.json": '{ "name": "raw-esm", "type": "module", "main": "index.js" }',
  "node_modules/raw-esm/index.js": `
    import { Positive } from "inlaid";
    export class Weight { constructor(@Positive grams) { this.grams = grams; } }`,
  "node_modules/raw-esm/index.d.ts": "export class Weight { constructor(grams: number) }",

  "node_modules/raw-cjs/package.json": '{ "name": "raw-cjs", "main": "index.cjs" }',
  "node_modules/raw-cjs/index.cjs": `
    const { Negative } = require("inlaid");
    exports.Debt = class Debt { constructor(@Negative sum) { this.sum = sum; } };`,
  "node_modules/raw-cjs/index.d.cts": "export class Debt { constructor(sum: number) }",
};

export const CUSTOMER = `import { Email, Min, NotBlank } from "inlaid";
import type { Issue } from "inlaid";
import { ADULT, Named } from "./shared";

export class Customer implements Named {
  @Email readonly email: string;
  issues?: Issue[];
  constructor(
    @NotBlank readonly name: string,
    @Min(ADULT) readonly age: number,
    email: string,
  ) {
    this.email = <string>email;
  }
}
`;

export const SOURCES = {
  "src/customer.ts": CUSTOMER,
  "src/shared.ts": `
    export const ADULT = 18;
    export interface Named { name: string }
    export function verdict(action: () => unknown): string {
      try {
        action();
        return "ok";
      } catch (error: any) {
        if (error.code !== "ERR_VALIDATION") throw error;
        return error.issues.map((issue: any) => issue.path.join(".") + " " + issue.constraint).join();
      }
    }`,
  "src/line.mts": `
    import { Min, Validated } from "inlaid";
    @Validated export class Line { @Min(1) quantity!: number }`,
  "src/order.ts": `
    import { Each, NotBlank, parse, Valid, Validated, validate } from "inlaid";
    import { Line } from "./line.mjs";
    enum Status { Open = "open", Paid = "paid" }
    export @Validated class Order {
      constructor(@Valid readonly lines: Line[], @Each(NotBlank) readonly tags: Set<string>, readonly status: Status) {}
    }
    export const readOrder = (data: unknown) => parse(Order, data);
    export const complaints = (data: unknown) => validate(Order, data, { locale: "de" });`,
  "src/port.cts": `
    import { Range } from "inlaid";
    export class Port { constructor(@Range(1, 65535) readonly number: number) {} }`,
  "src/badge.tsx": `/** @jsxImportSource markup */
    import { MaxLength } from "inlaid";
    const same = <T,>(value: T) => value;
    export class Badge { render(@MaxLength(3) text: string) { return <b>{same(text)}</b>; } }`,
  "src/label.jsx": `/** @jsxImportSource markup */
    import * as v from "inlaid";
    export class Label { render(@v.NotBlank text) { return <b>{text}</b>; } }`,
  "src/counter.js": `
    import { Integer } from "inlaid";
    export class Counter { @Integer #count; constructor(count) { this.#count = count; } }`,
  "src/rules.ts": `
    import { constraint, MinLength, NotBlank } from "inlaid";
    export const Username = constraint(NotBlank, MinLength(3));`,
  "src/account.ts": `
    import { Username } from "./rules";
    export class Account { constructor(@Username readonly name: string) {} }`,
  "src/service.ts": `
    import { Positive } from "inlaid";
    export const seen: string[] = [];
    const note = (name: string) => (...args: unknown[]) => void seen.push(name + (typeof args[2] === "number" ? args[2] : ""));
    @note("class")
    export class Service {
      @note("outer") @note("inner")
      pay(@note("a") to: string, @Positive @note("b") sum: number) { return to + sum; }
    }`,
  "src/mention.ts": `
    // Names "inlaid", and does not import it.
    const same = <T,>(value: T) => value;
    export @same class Mention { static text = "'inlaid'".length }`,
  "src/results.ts": `
    import { Debt } from "raw-cjs";
    import { Weight } from "raw-esm";
    import { Account } from "./account";
    import { Badge } from "./badge";
    import { Counter } from "./counter.js";
    import { Customer } from "./customer";
    import { Label } from "./label.jsx";
    import { Line } from "./line.mjs";
    import { Mention } from "./mention";
    import { complaints, readOrder } from "./order";
    import { Port } from "./port.cjs";
    import { seen, Service } from "./service";
    import { verdict } from "./shared";

    const both = <T,>(make: (value: T) => unknown, good: T, bad: T) => [good, bad].map((value) => verdict(() => make(value)));
    const order = { lines: [{ quantity: 2 }], tags: ["new"], status: "open" };
    export const results = {
      ts: both((email) => new Customer("Ada", 36, email), "ada@example.org", "ada"),
      importedArgument: both((age) => new Customer("Ada", age, "ada@example.org"), 18, 17),
      mts: both((quantity) => readOrder({ ...order, lines: [{ quantity }] }), 1, 0),
      cts: both((number) => new Port(number), 80, 0),
      tsx: [new Badge().render("new"), verdict(() => new Badge().render("long"))],
      jsx: [new Label().render("hi"), verdict(() => new Label().render(" "))],
      js: both((count) => new Counter(count), 1, 1.5),
      composed: both((name) => new Account(name), "ada", "a"),
      set: both((tag) => readOrder({ ...order, tags: [tag] }), "a", " "),
      nested: readOrder(order).lines.map((line) => line instanceof Line),
      german: complaints({ ...order, tags: null }).map((issue) => /erforderlich/.test(issue.message)),
      otherDecorators: [...seen, ...both((sum) => new Service().pay("Ada", sum), 1, 0)],
      mention: Mention.text,
      esmPackage: both((grams) => new Weight(grams), 1, 0),
      cjsPackage: both((sum) => new Debt(sum), -1, 0),
    };`,
  "src/main.ts": `
    import { results } from "./results";
    console.log(JSON.stringify(results));`,
};

export const RESULTS = {
  ts: ["ok", "email Email"],
  importedArgument: ["ok", "age Min"],
  mts: ["ok", "lines.0.quantity Min"],
  cts: ["ok", "number Range"],
  tsx: ["<b>new", "text MaxLength"],
  jsx: ["<b>hi", "text NotBlank"],
  js: ["ok", "count Integer"],
  composed: ["ok", "name MinLength"],
  set: ["ok", "tags.0 NotBlank"],
  nested: [true],
  german: [true],
  otherDecorators: ["b1", "a0", "inner", "outer", "class", "ok", "sum Positive"],
  mention: 8,
  esmPackage: ["ok", "grams Positive"],
  cjsPackage: ["ok", "sum Negative"],
};

export const BROKEN = `import { Max, Min } from "inlaid";
export class Broken {
  @Max(256) name: string = "";
  @Min(5) @Max(1) size: number = 3;
}
`;

/** What a build must print for `BROKEN` in src/broken.ts. */
export const BROKEN_REPORT = [
  /broken\.ts/,
  /> 3 \| +@Max\(256\) name/,
  /Fix: .*MaxLength/,
  /> 4 \| +@Min\(5\)/,
];
