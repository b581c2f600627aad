// A program of several files, which every host must run with the same results.
import { expect } from "vitest";

const status = (...names) => `export type Status = ${names.map((name) => `"${name}"`).join(" | ")};\n`;

/**
 * The files, under `folder`. They import each other with `extension`: ".ts", ".js" or "". `report.ts` exports
 * `report()`, and `main.ts` prints what that gives as JSON. Their syntax is erasable, but for our decorators.
 */
export const program = ({ folder = "src", extension = ".ts" } = {}) => ({
  [`${folder}/status.ts`]: status("open", "paid"),
  [`${folder}/address.ts`]: `import { NotBlank, Validated } from "inlaid";

@Validated
export class Address {
  @NotBlank city!: string;
}
`,
  [`${folder}/order.ts`]: `import { Min, Validated } from "inlaid";
import { Address } from "./address${extension}";
import type { Status } from "./status${extension}";

@Validated
export class Order {
  status!: Status;
  address!: Address;
}

export class Line {
  quantity: number;

  constructor(
    @Min(1)
    quantity: number,
  ) {
    this.quantity = quantity;
  }
}
`,
  [`${folder}/report.ts`]: `import { safeParse } from "inlaid";
import { Line, Order } from "./order${extension}";

function faults(status: string, city: string): string[] {
  const { issues = [] } = safeParse(Order, { status, address: { city } });
  return issues.map(({ path }) => path.join("."));
}

export function report() {
  let refusal = new Error("Nothing was refused.");
  try {
    console.assert(new Line(0).quantity > 0);
  } catch (error) {
    refusal = error as Error;
  }
  return {
    quantity: new Line(2).quantity,
    good: faults("open", "Oslo"),
    blank: faults("open", " "),
    shipped: faults("shipped", "Oslo"),
    message: refusal.message,
    stack: refusal.stack,
  };
}
`,
  [`${folder}/main.ts`]: `import { report } from "./report${extension}";

console.log(JSON.stringify(report()));
`,
});

/** An edit to a file that holds only a type. After it, an order may be "shipped". */
export const edit = ({ folder = "src" } = {}) => ({
  [`${folder}/status.ts`]: status("open", "paid", "shipped"),
});

export const MESSAGE = "quantity must be greater than or equal to 1";
/** The message under `locales: ["de"]`. */
export const GERMAN = "quantity muss größer oder gleich 1 sein";
/** The place of `@Min(1)` in a stack. */
export const DECORATOR = /order\.ts:15:\d+/;

/** Takes what `report()` gave, or what `main.ts` printed. Pass `stack: false` where no source map is applied. */
export function expectReport(given, { edited = false, message = MESSAGE, stack = true } = {}) {
  const report = typeof given === "string" ? JSON.parse(given) : given;
  expect(report).toMatchObject({
    quantity: 2,
    good: [],
    blank: ["address.city"],
    shipped: edited ? [] : ["status"],
    message,
  });
  if (stack) expect(report.stack).toMatch(DECORATOR);
}
