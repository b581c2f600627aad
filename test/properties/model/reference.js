// What a program should do, written plainly and with nothing from src.
//
// A slot is a place for a value: { options, optional, nullable, presence, rules, valid, typed }. Its options
// are the members of its declared union. Without `typed` there is no annotation, and its one option only
// says what the slot is meant for.
import { COLLECTIONS } from "./rules.js";

const OBJECTS = ["interface", "variants", "class"];
const ANY_KIND = ["string", "number", "bigint", "boolean", "date", ...COLLECTIONS];

export const membersOf = (model) => [...(model.base ? membersOf(model.base) : []), ...model.members];
export const isObjectType = (type) => OBJECTS.includes(type.kind);
export const hasEach = (slot) => slot.options.some((type) => type.element && isDecorated(type.element));
export const hasKeys = (slot) => slot.options.some((type) => type.key && isDecorated(type.key));
export const isDecorated = (slot) =>
  slot.rules.length > 0 || Boolean(slot.presence) || slot.valid || hasEach(slot) || hasKeys(slot);

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
/** Data for a class. An interface also takes a built-in object. */
const isData = (value) => kindOf(value) === "record";
/** The issues of a `OneOf` that stands in for a type. */
const mistyped = new WeakSet();
const isMalformed = (issue) => ["NotNull", "Type"].includes(issue.constraint) || mistyped.has(issue);
const isVague = (type) => ["enum", "interface", "variants"].includes(type.kind);
const standsIn = (slot, rule) => rule.name === "OneOf" && (!slot.typed || slot.options.some(isVague));
const holdsStandIns = (slot) =>
  slot.options
    .flatMap((type) => [type.element ?? [], type.key ?? []].flat())
    .some((part) => part.rules.some((rule) => standsIn(part, rule)) || holdsStandIns(part));

function kindOf(value) {
  if (Number.isNaN(value)) return "nothing";
  if (typeof value !== "object" || value === null) return typeof value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "nothing" : "date";
  if (value instanceof Set) return "set";
  if (value instanceof Map) return "map";
  return Array.isArray(value) ? "array" : "record";
}

function kindOfType(type) {
  if (type.values) return typeof type.values[0];
  return type.kind === "tuple" ? "array" : type.kind;
}

function isAccepted(slot, kind) {
  if (hasEach(slot) && !COLLECTIONS.includes(kind)) return false;
  if (hasKeys(slot) && kind !== "map" && kind !== "record") return false;
  return slot.rules.every(({ kinds }) => !kinds || kinds.includes(kind));
}

/** The declared options that the constraints leave. */
const optionsOf = (slot) => slot.options.filter((type) => isAccepted(slot, kindOfType(type)));

/** The option that a value is of, if any. */
function typeOf(slot, value, deep) {
  const kind = kindOf(value);
  if (!slot.typed) {
    const [meant] = slot.options;
    if (meant.kind === "class" && slot.isMember && ["array", "set", "map"].includes(kind)) {
      // With no type to say which, @Valid takes one object or a collection of them.
      return { kind, element: { ...slot, isMember: false, presence: undefined } };
    }
    if (meant.kind === "class") return isData(value) ? meant : undefined;
    if (ANY_KIND.every((other) => isAccepted(slot, other))) return { kind: "any" };
    return kind !== "record" && isAccepted(slot, kind) ? { ...meant, kind } : undefined;
  }
  const plain = optionsOf(slot).find((type) => {
    if (type.values) return type.values.includes(value);
    if (type.kind === "tuple") return kind === "array" && value.length === type.items.length;
    return type.kind === kind;
  });
  if (plain) return plain;
  // A constructor looks into neither objects nor enums unless it is told to.
  if (!deep && optionsOf(slot).some((type) => isObjectType(type) || type.kind === "enum"))
    return { kind: "any" };
  return optionsOf(slot).find(
    (type) => isObjectType(type) && (type.kind === "class" ? isData : isObject)(value),
  );
}

function mayBe(slot, empty) {
  if (slot.presence) return slot.presence === "Optional";
  return empty === null ? slot.nullable : slot.optional;
}

function entriesOf(value) {
  if (value instanceof Map) return [...value];
  return kindOf(value) === "record" ? Object.entries(value) : [...[...value].entries()];
}

/**
 * The issues of a value in a slot. `how.deep` follows declared types, as validators and @Valid do.
 * `how.collects` is set in a validator, `how.groups` are the ones to check, `how.strict` reports other keys.
 */
export function judge(slot, value, path, outer) {
  const how = { ...outer, deep: outer.deep || slot.valid };
  if (!isDecorated(slot) && !(how.deep && slot.typed)) return [];
  if (value === undefined || value === null)
    return mayBe(slot, value) ? [] : [{ path, constraint: "NotNull" }];
  const type = typeOf(slot, value, how.deep);
  if (!type) return [{ path, constraint: "Type" }];

  // What stands in for a type also counts in the groups of the tests that rely on it, and where that type would.
  const asked = slot.rules.filter((rule) => rule.group && how.groups.includes(rule.group));
  how.isReliedOn ||= asked.some((rule) => rule.test);
  const typeCounts = how.isReliedOn || (slot.typed && asked.length > 0);
  const counts = (rule) =>
    how.groups.includes(rule.group ?? "default") || (typeCounts && !rule.group && standsIn(slot, rule));

  const inside = judgeInside(type, value, path, how);
  const broken = (rules) =>
    rules
      .filter((rule) => counts(rule) && !rule.passes(value, ...rule.args))
      .map((rule) => {
        const issue = { path, constraint: rule.name };
        if (standsIn(slot, rule)) mistyped.add(issue);
        return issue;
      });
  if (!type.element) {
    // Tests wait for what stands in for the type, and run only if it holds.
    const end = slot.rules.findLastIndex((rule) => standsIn(slot, rule)) + 1;
    const isEarly = (rule, index) => index < end && !rule.test;
    const early = broken(slot.rules.filter(isEarly));
    const late = slot.rules.filter((rule, index) => !isEarly(rule, index));
    return [...inside, ...early, ...broken(late.filter((rule) => !rule.test || !early.some(isMalformed)))];
  }

  // @Each is written after `slot.split` of the rules. A validator's tests wait for well-formed elements.
  const waits = (rule, index) => index >= slot.split || (rule.test && (how.collects || holdsStandIns(slot)));
  const canRun = (rule) => !rule.test || !inside.some(isMalformed);
  return [
    ...broken(slot.rules.filter((rule, index) => !waits(rule, index))),
    ...inside,
    ...broken(slot.rules.filter(waits).filter(canRun)),
  ];
}

function judgeInside(type, value, path, how) {
  if (type.kind === "class") return judgeData(type.model, value, how.groups, path);
  if (type.kind === "interface") return judgeFields(type.fields, value, path, how);
  if (type.kind === "variants") {
    const variant = variantOf(type, value);
    return variant ? judgeFields(variant.fields, value, path, how) : [{ path, constraint: "Type" }];
  }
  if (type.kind === "tuple") return type.items.flatMap((item, i) => judge(item, value[i], [...path, i], how));
  if (!type.element) return [];
  return entriesOf(value).flatMap(([key, item]) => [
    ...(type.key ? judge(type.key, key, [...path, key], how) : []),
    ...judge(type.element, item, [...path, key], how),
  ]);
}

const variantOf = (type, value) => type.variants.find(({ tag }) => tag === value.tag);

function judgeFields(fields, value, path, how) {
  const issues = fields.flatMap(({ name, slot, fallback }) =>
    fallback && value[name] === undefined ? [] : judge(slot, value[name], [...path, name], how),
  );
  const others = Object.keys(value).filter((key) => how.strict && !fields.some(({ name }) => name === key));
  return [...issues, ...others.map((key) => ({ path: [...path, key], constraint: "Unknown" }))];
}

/** What `validate` gives for plain data. */
export function judgeData(model, value, groups = ["default"], path = []) {
  if (!isData(value)) return [{ path, constraint: "Type" }];
  return judgeFields(membersOf(model), value, path, {
    deep: true,
    collects: true,
    groups,
    strict: model.strict,
  });
}

/** The issue that a constructor, method or setter throws for one member, in a list of at most one. */
export function judgeMember({ name, slot, fallback }, value, strict = false) {
  const given = value === undefined && fallback ? fallback.value : value;
  return judge(slot, given, [name], { groups: ["default"], strict }).slice(0, 1);
}

/** A class's parameters come first, then all that its base checks, then its fields. */
function inOrderOfChecks(model) {
  return [
    ...model.members.filter((member) => member.isParameter),
    ...(model.base ? inOrderOfChecks(model.base) : []),
    ...model.members.filter((member) => !member.isParameter),
  ];
}

export function judgeConstruction(model, data) {
  return inOrderOfChecks(model)
    .flatMap((member) => judgeMember(member, data[member.name], model.strict))
    .slice(0, 1);
}

/** What `parse` makes of a value before it checks it. `finish` is applied to the fields of each object. */
function convert(slot, value, finish) {
  const options = slot.typed ? optionsOf(slot) : [typeOf(slot, value, true) ?? {}];
  const find = (...kinds) => options.find((type) => kinds.includes(type.kind));
  const kind = kindOf(value);
  const inner = (type) => (item) => convert(type.element, item, finish);

  if (kind === "string" && slot.typed && !find("string")) {
    if (find("date") && /^\d{4}-\d\d-\d\d(T[\d:]{8}Z)?$/.test(value)) return new Date(value);
    if (find("bigint") && /^-?\d+$/.test(value)) return BigInt(value);
  }
  const collection = find(...COLLECTIONS);
  if (collection?.element && COLLECTIONS.includes(kind)) {
    const target = collection.kind;
    const pairs = () => entriesOf(value).map(([key, item]) => [key, inner(collection)(item)]);
    if (target === "array" && kind === "array") return value.map(inner(collection));
    if (target === "set" && (kind === "array" || kind === "set"))
      return new Set([...value].map(inner(collection)));
    if (target === "map" && (kind === "record" || kind === "map")) return new Map(pairs());
    if (target === "record" && kind === "record") return Object.fromEntries(pairs());
  }
  if (kind === "array" && find("tuple")?.items.length === value.length) {
    return value.map((item, i) => convert(find("tuple").items[i], item, finish));
  }
  const type = isObject(value) && typeOf(slot, value, true);
  const fields = type?.model
    ? membersOf(type.model)
    : (type?.variants ? variantOf(type, value) : type)?.fields;
  return fields ? convertFields(fields, value, finish) : value;
}

function convertFields(fields, value, finish) {
  const converted = fields.map(({ name, slot }) => [name, convert(slot, value[name], finish)]);
  return finish(fields, { ...value, ...Object.fromEntries(converted) });
}

/** The issues of `safeParse`, and what the instance holds if there are none. */
export function judgeParse(model, value, groups = ["default"]) {
  if (!isData(value)) return { issues: judgeData(model, value) };
  const asItIs = (_fields, data) => data;
  const built = (fields, data) =>
    Object.fromEntries(
      fields.map(({ name, fallback }) => [name, data[name] === undefined ? fallback?.value : data[name]]),
    );
  return {
    issues: judgeData(model, convertFields(membersOf(model), value, asItIs), groups),
    held: convertFields(membersOf(model), value, built),
  };
}
