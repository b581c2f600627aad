import fc from "fast-check";
import { judge, membersOf } from "./reference.js";

/** Values on and around every bound that the rules have. */
export const SCALARS = {
  string: [
    "a",
    "ab",
    "",
    " ",
    "b",
    "bb",
    "abc",
    "abab",
    "a.b",
    "A",
    "😀",
    "😀😀",
    "a😀b",
    "a@b.cd",
    "ab\n",
    "2",
    "2001-02-03",
  ],
  number: [1, 2, 0, -0, -1, -2, 0.5, 0.25, 2.5, 3, 4, 10, Infinity, -Infinity],
  bigint: [1n, 2n, 0n, -1n, -2n, 3n, 4n],
  boolean: [true, false],
  date: [new Date("2001-02-03"), new Date("1999-12-31T23:59:59Z"), new Date("2999-01-01")],
};

// Each makes a new value, since a validator may report an object only where it first meets it.
const STRAYS = [undefined, undefined, null, null, NaN, "a", "1", "", 1, 0, 1.5, true, 1n]
  .map((value) => () => value)
  .concat(
    () => [],
    () => ["a"],
    () => [null],
    () => ({}),
    () => new Date(NaN),
    () => new Date(0),
    () => new Set([1]),
    () => new Map(),
  );

const stray = fc.constantFrom(...STRAYS).map((make) => make());

/**
 * Data for a class. `faults` is how many values in 20 are drawn with no regard to their constraints.
 * `wire` writes dates, bigints, sets and maps as JSON has them. `strays` are values of any type.
 */
export function dataFor(model, { faults, wire = false, strays = stray }) {
  const mixed = (good, bad) =>
    fc.oneof({ weight: 20 - faults, arbitrary: good }, { weight: faults, arbitrary: bad });

  function ofFields(fields, depth) {
    const own = fields.map(({ name, slot, fallback }) => {
      const value = ofSlot(slot, depth);
      return [name, fallback ? fc.oneof(value, fc.constant(undefined)) : value];
    });
    return fc
      .record({ ...Object.fromEntries(own), other: mixed(fc.constant(undefined), fc.constant(1)) })
      .map((data) => Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined)));
  }

  function ofScalars(slot, all) {
    const good = all.filter(
      (value) => judge(slot, value, [], { deep: true, groups: ["default"] }).length === 0,
    );
    const values = fc.constantFrom(...all);
    return good.length > 0 ? mixed(fc.constantFrom(...good), values) : values;
  }

  function ofType(slot, type, depth) {
    if (type.kind === "class") return ofFields(membersOf(type.model), depth + 1);
    if (type.fields) return ofFields(type.fields, depth);
    if (type.variants) return fc.oneof(...type.variants.map(({ fields }) => ofFields(fields, depth)));
    if (type.items) return fc.tuple(...type.items.map((item) => ofSlot(item, depth)));
    if (!type.element)
      return ofScalars(slot, type.values ?? SCALARS[type.kind]).map((value) =>
        wire && slot.typed ? asText(value) : value,
      );
    const items = (item) =>
      mixed(fc.array(item, { minLength: 2, maxLength: 2 }), fc.array(item, { maxLength: 4 }));
    const element = ofSlot(type.element, depth);
    if (!type.key) return items(element).map((all) => (type.kind === "set" && !wire ? new Set(all) : all));
    const entries = items(fc.tuple(ofScalars(type.key, SCALARS.string), element));
    return entries.map((all) => (type.kind === "map" && !wire ? new Map(all) : Object.fromEntries(all)));
  }

  function ofSlot(slot, depth) {
    if (slot.options[0].isSelf && depth > 1) return fc.constant(undefined);
    const present = fc.oneof(...slot.options.map((type) => ofType(slot, type, depth)));
    const mayBeEmpty = slot.optional || slot.nullable || slot.presence;
    const empty = { weight: mayBeEmpty ? 1 : 0, arbitrary: fc.constantFrom(undefined, null) };
    return mixed(fc.oneof({ weight: 5, arbitrary: present }, empty), strays);
  }

  return mixed(ofFields(membersOf(model), 0), strays);
}

function asText(value) {
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "").replace(".000", "");
  return typeof value === "bigint" ? String(value) : value;
}

/** A spread of data, from all good to mostly bad. */
export function samples({ model, seed }, settings = {}) {
  return [0, 2, 8].flatMap((faults) =>
    fc.sample(fc.noBias(dataFor(model, { faults, ...settings })), { seed: seed + faults, numRuns: 8 }),
  );
}
