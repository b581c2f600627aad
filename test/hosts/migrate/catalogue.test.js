import { expect, test } from "vitest";
import { CATALOGUE, functionFor } from "../../../src/migrate/catalogue.ts";
import { VALUES } from "./compare.js";
import { library } from "./support.js";

const validator = library("class-validator");

const KINDS = {
  string: (value) => typeof value === "string",
  number: (value) => typeof value === "number",
  boolean: (value) => typeof value === "boolean",
  date: (value) => value instanceof Date,
  array: Array.isArray,
  object: (value) => typeof value === "object" && value !== null && !Array.isArray(value),
};

/** For the checks that need some. */
const ARGUMENTS = [
  [/^(?:Min|Max|IsDivisibleBy|Array(?:Min|Max)Size|(?:Min|Max|IsByte)?Length|(?:Not)?Equals)$/, [1]],
  [/^(?:Is(?:Not)?In|Array(?:Not)?Contains|IsEnum)$/, [["a"]]],
  [/^(?:Not)?Contains$/, ["a"]],
  [/^M..Date$/, [new Date(0)]],
  [/^ArrayUnique$/, [(item) => item]],
  [/^Matches$/, [/a/]],
  [/^IsInstance$/, [Date]],
  [/^IsHash$/, ["md5"]],
  [/^Is(?:PassportNumber|PostalCode)$/, ["US"]],
  [/^IsIdentityCard$/, ["ES"]],
];

test("the catalogue has each of class-validator's checks", () => {
  const checks = Object.keys(validator).filter(
    (name) => /^[A-Z][a-z]/.test(name) && typeof validator[functionFor(name)] === "function",
  );
  expect([...CATALOGUE.keys()].toSorted()).toEqual(
    checks.filter((name) => !/^(?:IsDefined|Validate)$/.test(name)).toSorted(),
  );
});

test.each([...CATALOGUE])(
  "%s has its options, its function and its kind of value",
  (name, { arity, kind }) => {
    const args = ARGUMENTS.find(([names]) => names.test(name))?.[1] ?? [];
    class Holder {
      field;
    }
    const padded = Array.from({ length: arity }, (_, index) => args[index]);
    validator[name](...padded, { message: "refused" })(Holder.prototype, "field");
    const messages = new Set();
    for (const field of [...VALUES, new Date(1), new Date(-1)]) {
      const [error] = validator.validateSync(Object.assign(new Holder(), { field }));
      expect(Boolean(validator[functionFor(name)](field, ...args)), JSON.stringify(field)).toBe(!error);
      if (error) messages.add(Object.values(error.constraints)[0]);
      else if (kind) expect(field).toSatisfy(KINDS[kind]);
    }
    expect([...messages]).toEqual(["refused"]);
  },
);
