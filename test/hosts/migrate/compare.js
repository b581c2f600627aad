// Runs bodies through the stock pipe with the old class and ours with the new, and finds the differences that no note
// of the report accounts for.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";

const UUID = "3f2b8c1e-9d4a-4e6f-a1c3-5a7b9d0e2f48";
// prettier-ignore
const SCALARS = [
  undefined, null, true, false, 0, 1, 2, 7, -3, 2.5, 100, Infinity, "", " ", "a", "ab", " Ab ", "abcde", "a,b", "5", "2.5", "true",
  "false", "red", "RED", "Low", "❤️❤️❤️", "ada@example.org", " Ada@Example.org ", "josé@example.org", "a@b.c", '"a b"@example.org', UUID,
  "507f1f77bcf86cd799439011", "0x7f1f77bcf86cd799439011", "https://example.org", "example.org", "2024-02-29", "2024-02-29T09:30:00Z",
];
// prettier-ignore
export const VALUES = [
  ...SCALARS, [], ["a"], ["ab", "red"], ["red", "red"], [""], [1, 2], ["5"], [null], [["ab"]], [UUID], ["2024-02-29"], [{}], {}, { z: 1 },
];

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const holds = (test) => (value) => [value].flat(Infinity).some(test);
const hasText = (pattern) => holds((value) => typeof value === "string" && pattern.test(value));

/** For each difference that the report may name for a field: the values on which it may show. */
const EXCUSES = {
  email: hasText(/^"|@b\.c$/),
  objectId: hasText(/^0x/),
  length: hasText(/\uFE0F/),
  enumNames: hasText(/^Low$/),
  conversion: (value) => Array.isArray(value) && value.some((one) => one === null || Array.isArray(one)),
  nestedShape: (value, { isList }) =>
    Array.isArray(value)
      ? !isList || value.some((one) => one === null || Array.isArray(one))
      : isList && isObject(value),
  objectInList: holds(isObject),
  transform: (value, { hasDefault }) => value === null || (hasDefault && value === ""),
  customAbsence: (value) => value == null,
};

export async function outcome(pipe, metatype, body) {
  try {
    return { value: await pipe.transform(structuredClone(body), { type: "body", metatype }) };
  } catch (error) {
    return error.getStatus ? { messages: error.getResponse().message } : { crash: error.message };
  }
}

/**
 * `shapes` gives, by class, its fields as `{ isList, hasDefault, nests, notes }`, inherited ones too. `load` gives the
 * pipe and a class of either build.
 */
export async function compare({ name, shapes, before, after, classNotes, seed, runs }) {
  const run = (side, one, body) => outcome(side.pipe, side.classes[one], body);
  const strip = (body) => Object.fromEntries(Object.entries(body).filter(([, value]) => value !== undefined));

  /** Mostly bodies that pass, or that are one or two values away from that. */
  async function bodiesFor(one, amount, depth = 0) {
    const fields = Object.entries(shapes[one]);
    const pools = {};
    for (const [key, { nests }] of fields) {
      const inner = nests && depth < 2 ? await bodiesFor(nests, 6, depth + 1) : [];
      const all = [
        ...VALUES,
        ...inner,
        ...inner.map((body) => [body]),
        ...inner.slice(0, 1).map((body) => [[body]]),
      ];
      const good = [];
      for (const value of all) {
        const { messages = [], crash } = await run(before, one, strip({ [key]: value }));
        if (!crash && !messages.some((text) => new RegExp(`\\b${key}\\b`).test(text))) good.push(value);
      }
      // A value that is excused would hide what is wrong with the rest of its body.
      const sure = good.filter((value) => !isExcusedIn(shapes[one][key], value));
      pools[key] = { all, good: [sure, good, all].find((values) => values.length > 0) };
    }
    const record = fc.record(
      Object.fromEntries(fields.map(([key]) => [key, fc.constantFrom(...pools[key].good)])),
      { noNullPrototype: true },
    );
    const bases = fc.sample(record, { seed, numRuns: amount, unbiased: true });
    const changes = [
      ...fields.flatMap(([key]) => pools[key].all.map((value) => ({ [key]: value }))),
      { other: 1 },
    ];
    const changed = changes.map((change, index) => ({ ...bases[index % amount], ...change }));
    const some =
      depth === 0 || fields.length === 0
        ? changed
        : fc.sample(fc.constantFrom(...changed), { seed, numRuns: amount, unbiased: true });
    return [...bases, ...some].map(strip);
  }

  const isExcusedIn = (field, value) =>
    field.notes.some((note) => EXCUSES[note]?.(value, field)) ||
    (field.nests && holds((inner) => isObject(inner) && isExcused(field.nests, inner))(value));
  const isExcused = (one, body) =>
    Object.entries(shapes[one]).some(([key, field]) => isExcusedIn(field, body[key]));

  /** As data, with the names of its classes, and without what the notes say is gone. */
  function plain(value, keepsClass) {
    if (Array.isArray(value)) return value.map((one) => plain(one, keepsClass));
    if (!isObject(value) || value instanceof Date)
      return value instanceof Date ? `Date ${value.getTime()}` : value;
    const fields = keepsClass && shapes[value.constructor.name];
    const entries = Object.entries(value)
      .filter(
        ([key, one]) =>
          one !== undefined && (!fields || key in fields || !classNotes.includes("unknownKeys")),
      )
      .filter(([key]) => !fields?.[key]?.notes.includes("strippedDefault"))
      .map(([key, one]) => [key, plain(one, keepsClass && !fields?.[key]?.notes.includes("plainObject"))]);
    return { class: keepsClass ? value.constructor.name : "", ...Object.fromEntries(entries) };
  }

  const result = { bodies: 0, accepted: 0, excused: 0, differences: [] };
  for (const body of await bodiesFor(name, runs)) {
    const [old, now] = [await run(before, name, body), await run(after, name, body)];
    const isSame =
      "value" in old
        ? "value" in now && isDeepStrictEqual(plain(old.value, true), plain(now.value, true))
        : now.messages || (old.crash && now.crash);
    result.bodies++;
    if ("value" in old) result.accepted++;
    if (isSame) continue;
    if (isExcused(name, body)) result.excused++;
    else result.differences.push({ class: name, body, old, now });
  }
  return result;
}
