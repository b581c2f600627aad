import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Account, Currency, Money, Order, OrderCancelled, OrderPaid } from "./dist/domain/index.js";
import { restore, save } from "./dist/orders.js";

const account = Account.create("Tenant", "de89 3704 0044 0532 0130 00");
const total = Money.of(85_000, Currency.EUR);

function refundedOrder() {
  const order = Order.place(randomUUID(), randomUUID(), total);
  order.pay(account);
  order.cancel();
  return order;
}

/** Each of `expected` is a path and a constraint. */
function assertRefused(make, ...expected) {
  assert.throws(make, (error) => {
    assert.equal(error.name, "ValidationError");
    assert.deepEqual(
      error.issues.map((issue) => `${issue.path.join(".")} ${issue.constraint}`),
      expected,
    );
    return true;
  });
}

/** Restores a saved order after `change` has been at its data. */
const restoring = (change) => () => {
  const data = JSON.parse(save(refundedOrder()));
  change(data);
  return restore(JSON.stringify(data));
};

test("valid values make objects", () => {
  assert(total.percent(10).equals(Money.of(8500, Currency.EUR)));
  assert.equal(account.iban, "DE89370400440532013000");
  assert.equal(refundedOrder().status, "cancelled");
});

test("factories and methods refuse bad values", () => {
  assertRefused(() => Money.of(0.5, Currency.EUR), "cents Integer");
  assertRefused(() => Money.of("100", Currency.EUR), "cents Type");
  assertRefused(() => total.percent(101), "rate Range");
  assertRefused(() => Account.create(" ", account.iban), "holder NotBlank");
  assertRefused(() => Account.create("Tenant", "DE00370400440532013000"), "iban Iban");
  assertRefused(() => Order.place("1", randomUUID(), total), "id Uuid");
  assertRefused(() => Order.place(randomUUID(), randomUUID(), total.percent(0)), "total Is");
  assertRefused(() => refundedOrder().cancel("x".repeat(141)), "reason MaxLength");
});

test("an order comes back from JSON with all its classes and dates", () => {
  const order = refundedOrder();
  const restored = restore(save(order));
  assert.deepEqual(restored, order);
  assert(restored.total instanceof Money);
  assert(restored.events[0] instanceof OrderPaid);
  assert(restored.events[0].from instanceof Account);
  assert(restored.events[1] instanceof OrderCancelled);
  assert(restored.events[1].at instanceof Date);
});

test("bad data is refused at its path, whichever file declares its type", () => {
  const cases = [
    [(data) => (data.customerId = 7), "customerId Type"],
    [(data) => (data.total.cents = -1), "total.cents PositiveOrZero"],
    [(data) => (data.total.cents = 499), "total Is"],
    [(data) => (data.total.currency = "XXX"), "total.currency Type"],
    [(data) => (data.events[0].type = "lost"), "events.0 Type"],
    [(data) => delete data.events[0].from.holder, "events.0.from.holder NotNull"],
    [(data) => (data.events[1].at = "2999-01-01T00:00:00Z"), "events.1.at PastOrPresent"],
    [(data) => delete data.events[1].reason, "events.1.reason NotNull"],
  ];
  for (const [change, issue] of cases) assertRefused(restoring(change), issue);
});

test("the stack points at the decorator", () => {
  const line =
    readFileSync("src/domain/money.ts", "utf8")
      .split("\n")
      .findIndex((text) => text.includes("@Integer")) + 1;
  assert.throws(() => Money.of(0.5, Currency.EUR), { stack: new RegExp(`money\\.ts:${line}:`) });
});

test("the output does not import inlaid", () => {
  for (const name of readdirSync("dist", { recursive: true }).filter((file) => file.endsWith(".js"))) {
    assert.doesNotMatch(readFileSync(`dist/${name}`, "utf8"), /from "inlaid"/);
  }
});

test("the program prints what the README shows", () => {
  const output = execFileSync(process.execPath, ["dist/main.js"], { encoding: "utf8" });
  assert.match(output, /^Restored: .+\nRefused .+\n$/);
  assert(readFileSync("README.md", "utf8").includes(output), output);
});
