// Request bodies for the application's types: valid ones, and ones that break one rule each.
import { createRandom } from "../harness/random.js";

const LETTERS = "abcdefghijklmnopqrstuvwxyz ";

const VALID = {
  string: ({ words }) => words(1, 3).join(" "),
  text: ({ text, int }, { min, max }) => text(LETTERS, int(min, Math.min(max, 60))),
  boolean: ({ pick }) => pick([true, false]),
  integer: ({ int }, { min, max }) => int(min, max),
  uuid: ({ hex, pick }) => `${hex(8)}-${hex(4)}-4${hex(3)}-${pick("89ab")}${hex(3)}-${hex(12)}`,
  choice: ({ pick }, { values }) => pick(values),
  list: ({ words }) => words(0, 5),
  email: ({ word }) => `${word()}@${word()}.com`,
  url: ({ word }) => `https://${word()}.org/${word()}`,
  timestamp: ({ int }) => new Date(int(1_600_000_000, 1_900_000_000) * 1000).toISOString(),
  nested: (random, { type }) => drawBody(random, type),
};

/** The valid values next to the invalid ones. */
const EDGES = {
  text: ({ min, max }) => ["x".repeat(min), "x".repeat(max)],
  integer: ({ min, max }) => [min, max],
  choice: ({ values }) => values,
  list: ({ max }) => [[], Array(max).fill("x")],
};

const INVALID = {
  string: () => [1],
  text: ({ min, max }) => [1, "x".repeat(min - 1), "x".repeat(max + 1)],
  boolean: () => ["true", 0],
  integer: ({ min, max }) => ["1", min - 1, max + 1, min + 0.5],
  uuid: () => [1, "3f2b8c1e", "3f2b8c1e-5d4a-4b6f-9c7e-1a2b3c4d5e6g"],
  choice: () => [1, "other"],
  list: ({ max }) => ["x", [1], Array(max + 1).fill("x")],
  email: () => [1, "ada.example.com", "ada@exa mple.com"],
  url: () => [1, "no address", "/path"],
  timestamp: () => [1, "yesterday", "01/02/2024 09:30"],
  nested: ({ type }) => ["x", ...invalidBodies(type)],
};

/** An optional field is there two times in three. */
function drawBody(random, { fields }) {
  const present = fields.filter(({ optional }) => !optional || random.int(1, 3) > 1);
  return Object.fromEntries(present.map((field) => [field.name, VALID[field.kind](random, field)]));
}

/** As a server meets them: fresh from `JSON.parse`. */
const received = (bodies) => JSON.parse(JSON.stringify(bodies));

/** A valid body for each type in turn, `laps` times over. */
export function validBodies(types, laps) {
  const random = createRandom();
  return received(random.list(laps, () => types.map((type) => drawBody(random, type))).flat());
}

function varied(type, valuesOf) {
  const [body] = validBodies([type], 1);
  return received(
    type.fields.flatMap((field) => valuesOf(field).map((value) => ({ ...body, [field.name]: value }))),
  );
}

export const edgeBodies = (type) =>
  varied(type, (field) => [...(EDGES[field.kind]?.(field) ?? []), ...(field.optional ? [undefined] : [])]);

export const invalidBodies = (type) =>
  varied(type, (field) => [...INVALID[field.kind](field), ...(field.optional ? [] : [undefined, null])]);
