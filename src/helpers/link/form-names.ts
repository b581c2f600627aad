import { isRecord } from "../kinds.ts";
import { MAX_DEPTH } from "./cycles.ts";
import { asEntered, isForm, isUntouched, lastOf, listOf } from "./forms.ts";
import type { Loose } from "./types.ts";

// Builds objects and lists from names such as `lines[0].sku`. Keys are gathered in maps and never looked up in
// an object, and an index only orders the items.

/** How names nest in a declared type. Text has none of these. */
interface Nesting {
  /** A name that leads to none of them is kept as it is, for the validator to judge. */
  members?: Record<string, Nested>;
  /** The members that are absent if all their fields are empty. */
  optional?: string[];
  /** The members that are there though no field is sent, since they consist of checkboxes. */
  implied?: string[];
  /** What reads the text of each member, where the validator has no `coerce`. */
  readers?: Record<string, (value: unknown) => unknown>;
  /** The values of a record. */
  others?: Nested;
  items?: Nested;
  /** The first items of a tuple. */
  positions?: Nested[];
  /** A single value is not a list of one, since the type takes it as it is. */
  takesText?: boolean;
  /** Of several values, the last counts. */
  takesLast?: boolean;
}

/** A type that holds itself is named by a function. */
type Nested = Nesting | (() => Nesting);

/** What is left of a name, such as `[0].sku`, and the field's value. */
type Field = [name: string, value: unknown];

/** Where no type leads, the names alone do. */
export const anyNesting: Nesting = { items: () => anyNesting, others: () => anyNesting };

/** What `fromNames` gives for a name with more steps than data may have levels. */
export const overlyNested = {};

function firstStep(name: string): [key: string, rest: string] | undefined {
  const step = /^(?:\.([^.[][^.[]*)|\[([^\]]*)\])(?=[.[]|$)/.exec(name);
  return step ? [step[1] ?? step[2]!, name.slice(step[0].length)] : undefined;
}

function addField<Key>(groups: Map<Key, Field[]>, key: Key, field: Field): void {
  if (groups.has(key)) groups.get(key)!.push(field);
  else groups.set(key, [field]);
}

function nestingOf(nested: Nested = {}): Nesting {
  return typeof nested === "function" ? nested() : nested;
}

function nestValue(fields: Field[], nested?: Nested): unknown {
  const nesting = nestingOf(nested);
  const values = fields.filter((field) => !field[0]).map((field) => field[1]);
  if (values.length < fields.length) {
    const isObject = nesting.members ?? nesting.others;
    const isItem = (field: Field): boolean => /^(?:\.\d\d*(?![^.[])|\[\d*\]|$)/.test(field[0]);
    if (nesting.items && (!isObject || fields.every(isItem))) return nestList(fields, nesting);
    if (values.every(isUntouched))
      return nestObject(
        fields.filter((field) => field[0]),
        nesting,
      );
  }
  const value = values.length > 1 ? values : values[0];
  return nesting.takesLast ? lastOf(value) : value;
}

/** No member's conversion makes a list of an element that was sent as a single value. */
function nestElement(fields: Field[], nested?: Nested): unknown {
  const nesting = nestingOf(nested);
  const value = nestValue(fields, nesting);
  const isOnlyList = nesting.items && !nesting.members && !nesting.others && !nesting.takesText;
  return isOnlyList && !isUntouched(value) ? listOf(value) : value;
}

function nestObject(fields: Field[], nesting: Nesting): object {
  const { members = {}, optional = [], implied = [], readers = {}, others } = nesting;
  const names = Object.keys(members);
  const odd = names.filter((name) => /[.[]/.test(name)).sort((a, b) => b.length - a.length);
  const groups = new Map<string, Field[]>();
  for (const [name, value] of fields) {
    const step = firstStep(name);
    const whole = step ? step[0] + step[1] : name.replace(/^\./, "");
    const own = odd.find((one) => whole.startsWith(one) && /^[.[]?$/.test(whole.charAt(one.length)));
    if (own) addField(groups, own, [whole.slice(own.length), value]);
    else if (step && (others || names.includes(step[0]))) addField(groups, step[0], [step[1], value]);
    else addField(groups, whole, ["", value]);
  }

  const values = new Map<string, unknown>();
  groups.forEach((group, key) => {
    const isEmpty = group.every((field) => isUntouched(field[1]));
    if (names.includes(key))
      values.set(key, isEmpty && optional.includes(key) ? "" : nestValue(group, members[key]));
    else if (!others || (!isEmpty && key !== "__proto__")) values.set(key, nestElement(group, others));
  });
  for (const key of implied) if (!values.has(key)) values.set(key, nestObject([], nestingOf(members[key])));
  for (const key of Object.keys(readers)) {
    const value = readers[key]!(values.get(key));
    if (value === undefined) values.delete(key);
    else values.set(key, value);
  }
  return Object.fromEntries(values);
}

function nestList(fields: Field[], { items, positions = [] }: Nesting): unknown[] {
  const indexed = new Map<string, Field[]>();
  const added: Field[][] = [];
  const inLastRow = new Set<string>();
  for (const [name, value] of fields) {
    const [key, rest] = firstStep(name || "[]") ?? [name, ""];
    // A step that is no index makes the list fail, with an item that is missing.
    if (/\D/.test(key)) return [undefined];
    if (key) addField(indexed, key.replace(/^0*(?=.)/, ""), [rest, value]);
    else if (!rest) for (const one of Array.isArray(value) ? value : [value]) added.push([["", one]]);
    else {
      // In `rows[].a`, a name that comes again starts the next row.
      if (inLastRow.size === 0 || (inLastRow.has(rest) && !rest.includes("[]"))) {
        inLastRow.clear();
        added.push([]);
      }
      inLastRow.add(rest);
      added[added.length - 1]!.push([rest, value]);
    }
  }

  // An index may have more digits than a number holds.
  const indices = Array.from(indexed.keys()).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const rows: (Field[] | undefined)[] = [];
  for (const index of indices) rows[+index < positions.length ? +index : rows.length] = indexed.get(index);
  const list = Array.from(rows.concat(added), (row, i) => row && nestElement(row, positions[i] ?? items));
  // An empty field keeps its place in a tuple, unless nothing follows it.
  const kept = list.flatMap((item, i) =>
    !isUntouched(item) ? [item] : i < positions.length ? [undefined] : [],
  );
  while (kept.length > 0 && kept[kept.length - 1] === undefined) kept.pop();
  return kept;
}

/** The fields of an object that a framework has made of a form. The lists under `a[].b` and `a[].c` take turns. */
function fieldsOfObject(data: Record<string, unknown>): Field[] {
  const turns = new Map<number, Field[]>();
  for (const [name, value] of Object.entries(data)) {
    const values = name.includes("[]") && Array.isArray(value) ? value : [value];
    values.forEach((one, turn) => addField(turns, turn, ["." + name, one]));
  }
  return Array.from(turns.values()).flat();
}

/** Reads a form, or an object with a form's names, for a type in which something nests. */
export function fromNames(data: unknown, nesting: Nesting): unknown {
  let fields: Field[] = [];
  if (isForm(data)) data.forEach((value, name) => fields.push(["." + name, asEntered(value)]));
  else if (isRecord(data) && Object.keys(data).some((name) => /[.[]/.test(name))) {
    if ((data.constructor as unknown as Loose)?.["~walk"]) return data;
    fields = fieldsOfObject(data);
  } else return data;
  const isTooDeep = ([name]: Field): boolean =>
    name.length > MAX_DEPTH && name.split(/[.[]/, MAX_DEPTH + 2).length > MAX_DEPTH + 1;
  return fields.some(isTooDeep) ? overlyNested : nestObject(fields, nesting);
}
