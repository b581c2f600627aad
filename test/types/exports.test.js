import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { catalogue } from "../../src/checks/index.ts";
import * as api from "../../src/index.ts";
import { compile, ENTRY } from "./compile.js";

/** The decorators that are more than a condition on one value, and so are not in the catalogue. */
const STRUCTURAL = [
  "NotNull",
  "Optional",
  "Each",
  "Keys",
  "Is",
  "Valid",
  "Unchecked",
  "Validated",
  "When",
  "Trim",
  "ToLowerCase",
  "ToUpperCase",
  "Transform",
  "NotInput",
  "Label",
];
const FUNCTIONS =
  "constraint rules validated validate check is parse safeParse schema jsonSchema isValidationError";
const TYPES =
  "Issue ValidationError ValidateOptions ValidatedOptions ConstraintOptions Constraint Rules Validator " +
  "SafeParseResult Schema JsonSchema";

const KINDS = fileURLToPath(new URL("cases/kinds.ts", import.meta.url));

const program = compile([ENTRY, KINDS]);
const checker = program.getTypeChecker();
const exported = exportsOf(ENTRY);
const kinds = exportsOf(KINDS);

function exportsOf(file) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const resolve = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
}

test("the values exported are the catalogue, the other decorators and the functions", () => {
  const expected = new Set([...Object.keys(catalogue), ...STRUCTURAL, ...FUNCTIONS.split(" ")]);
  expect(Object.keys(api).sort()).toEqual([...expected].sort());
});

test("the types exported are the public ones", () => {
  const types = [...exported.keys()].filter((name) => !(name in api));
  expect(types.sort()).toEqual(TYPES.split(" ").sort());
});

test("every export is documented", () => {
  const undocumented = [...exported.values()].filter(
    (symbol) => !symbol.getDocumentationComment(checker).length,
  );
  expect(undocumented.map(({ name }) => name)).toEqual([]);
});

describe.each(Object.entries(catalogue))("the signature of %s", (name, check) => {
  const signatures = checker.getTypeOfSymbol(exported.get(name)).getCallSignatures();
  const { parameters } = signatures.at(-1);
  const required = Object.keys(check.arguments ?? {});

  test("has the check's arguments and options", () => {
    const options = checker.getTypeOfSymbol(parameters.at(-1)).getNonNullableType().getProperties();
    expect(parameters).toHaveLength(required.length + 1);
    expect(options.map((option) => option.name).sort()).toEqual(
      [...Object.keys(check.options ?? {}), "groups", "message"].sort(),
    );
  });

  if (check.accepts === "any") return;

  test("takes the kinds of value that the check takes", () => {
    const accepts = signatures.at(-1).getReturnType().getProperty("~accepts");
    const [value] = checker.getTypeOfSymbol(accepts).getCallSignatures()[0].parameters;
    const fits = (kind) =>
      checker.isTypeAssignableTo(checker.getTypeOfSymbol(kinds.get(kind)), checker.getTypeOfSymbol(value));
    expect([...kinds.keys()].filter(fits).sort()).toEqual([...check.accepts].sort());
  });
});

describe.each(Object.entries(api))("%s, not compiled", (name, value) => {
  class Target {}

  test.each([
    ["called", () => value()],
    ["called with an argument", () => value(1)],
    ["called with new", () => new value()],
    ["as a standard decorator", () => value(undefined, { kind: "field", name: "key" })],
    ["as a legacy decorator", () => value(Target.prototype, "key")],
    ["on a parameter", () => value(Target, undefined, 0)],
    ["on a class", () => value(Target)],
  ])("throws when %s", (_how, call) => {
    expect(call).toThrow(new RegExp(`^${name} from "inlaid" .* "inlaid/babel"`));
  });
});
