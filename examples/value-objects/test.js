import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { Account } from "./dist/account.js";
import { Money } from "./dist/money.js";
import { Transfer } from "./dist/transfer.js";

const tenant = new Account("Tenant", "de89 3704 0044 0532 0130 00");
const landlord = new Account("Landlord", "GB82 WEST 1234 5698 7654 32");
const rent = new Money(85_000, "EUR");

function assertRefused(make, path, constraint) {
  assert.throws(make, (error) => {
    assert.equal(error.name, "ValidationError");
    assert.deepEqual(
      error.issues.map((issue) => [issue.path.join("."), issue.constraint]),
      [[path, constraint]],
    );
    return true;
  });
}

test("valid values make objects", () => {
  const transfer = new Transfer(tenant, landlord, rent.percent(10));
  assert.equal(String(transfer.amount), "85.00 EUR");
  assert.equal(transfer.from.iban, "DE89370400440532013000");
});

test("constructors and methods refuse bad values", () => {
  assertRefused(() => new Money(0.5, "EUR"), "cents", "Integer");
  assertRefused(() => new Money("100", "EUR"), "cents", "Type");
  assertRefused(() => new Money(100, "XXX"), "currency", "OneOf");
  assertRefused(() => rent.percent(101), "rate", "Range");
  assertRefused(() => new Account(" ", tenant.iban), "holder", "NotBlank");
  assertRefused(() => new Account("Tenant", "DE00370400440532013000"), "iban", "Iban");
});

test("a transfer needs real value objects, and two accounts", () => {
  assertRefused(() => new Transfer(tenant, landlord, { cents: -1, currency: "EUR" }), "amount", "Type");
  assertRefused(() => new Transfer(tenant, tenant, rent), "to", "Is");
});

test("the stack points at the decorator", () => {
  const line =
    readFileSync("src/money.ts", "utf8")
      .split("\n")
      .findIndex((text) => text.includes("@OneOf")) + 1;
  assert.throws(() => new Money(100, "XXX"), { stack: new RegExp(`money\\.ts:${line}:`) });
});

test("the output does not import inlaid", () => {
  for (const name of readdirSync("dist").filter((file) => file.endsWith(".js"))) {
    assert.doesNotMatch(readFileSync(`dist/${name}`, "utf8"), /from "inlaid"/);
  }
});

test("the program prints what the README shows", () => {
  const output = execFileSync(process.execPath, ["dist/main.js"], { encoding: "utf8" });
  assert.match(output, /^Accepted: .+\nRefused: .+\n$/);
  assert(readFileSync("README.md", "utf8").includes(output), output);
});
