// Random classes. A draft is drawn freely, so that it shrinks well, and then settled into one that is legal.
import fc from "fast-check";
import { hasEach, isDecorated, isObjectType, judgeMember } from "./reference.js";
import { rulesFor } from "./rules.js";
import { SCALARS } from "./values.js";

// Most of these are names that generated code would like for itself.
const NAMES =
  "a b value item i key run ok parse instance state self result error inputs index proof été".split(" ");

const rarely = fc.nat(3).map((n) => n === 3);
const pick = fc.noBias(fc.nat(999));
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });

const rule = fc.record({
  pick,
  choice: pick,
  computed: rarely,
  grouped: rarely,
  via: fc.constantFrom("direct", "direct", "direct", "named", "wrapped", "imported"),
});

const scalar = fc.constantFrom(
  ...["string", "number", "string", "number", "boolean", "bigint", "date"].map((kind) => ({ kind })),
  { kind: "literal", values: ["a", "ab"] },
  { kind: "literal", values: [1, 2] },
  { kind: "enum", values: [0, 3] },
);

function compound(depth) {
  const inner = slot(depth - 1);
  const kind = fc.constantFrom("array", "array", "set", "map", "record");
  return fc.oneof(
    { weight: 5, arbitrary: fc.record({ kind, element: inner, keyRules: list(rule, 0, 1) }) },
    { weight: 1, arbitrary: fc.record({ kind: fc.constant("tuple"), items: list(inner, 1, 2) }) },
    {
      weight: 1,
      arbitrary: fc.record({ kind: fc.constantFrom("interface", "variants"), slots: list(inner, 1, 2) }),
    },
    { weight: 2, arbitrary: fc.record({ kind: fc.constant("class"), model: model(depth - 1, false) }) },
  );
}

function slot(depth) {
  return fc.record({
    first: depth > 0 ? fc.oneof(scalar, compound(depth)) : scalar,
    second: fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, { weight: 1, arbitrary: scalar }),
    optional: rarely,
    nullable: rarely,
    presence: fc.constantFrom(undefined, undefined, undefined, undefined, "Optional", "NotNull"),
    rules: list(rule, 0, 3),
    split: fc.nat(3),
    valid: fc.boolean(),
    aliased: rarely,
  });
}

function model(depth, mayInherit) {
  const member = fc.record({
    slot: slot(depth),
    name: pick,
    place: pick,
    fallback: fc.option(pick, { freq: 2 }),
  });
  return fc.record({
    form: fc.constantFrom("fields", "positional", "props"),
    members: list(member, 1, mayInherit ? 3 : 2),
    base: mayInherit ? fc.option(model(depth - 1, false), { freq: 2 }) : fc.constant(null),
    apart: fc.boolean(),
    strict: rarely,
    recursive: rarely,
  });
}

const among = (choices, index) => choices[index % choices.length];
const plainSlot = (type, typed, more) => ({
  options: [type],
  rules: [],
  split: 0,
  valid: false,
  typed,
  ...more,
});

/** Takes a draft or a settled type. */
function holdsObjects(type) {
  return (
    isObjectType(type) || Boolean(type.element && holdsObjects(type.element.first ?? type.element.options[0]))
  );
}

function settleRules(drafts, type, second, context) {
  const isUnion = second !== undefined;
  const choices = rulesFor(type.kind === "literal" ? typeof type.values[0] : type.kind).filter(
    (rule) =>
      context.allows(rule, type, second) &&
      !(rule.needsType && (!context.typed || isUnion || holdsObjects(type))),
  );
  if (context.bare || choices.length === 0) return [];
  const all = drafts.map((draft, index) => {
    const chosen = among(choices, draft.pick);
    // Only a declared type tells this file what a constraint from another one is applied to.
    const canImport = context.typed && !isUnion && type.kind in SCALARS;
    return {
      ...chosen,
      args: among(chosen.choices, draft.choice),
      computed: draft.computed,
      group: draft.grouped && (context.typed || index > 0) ? "extra" : undefined,
      via: draft.via === "imported" && !canImport ? "wrapped" : draft.via,
    };
  });
  // Validators may report two identical issues as one.
  const rules = all.filter(
    (one, i) => all.findIndex(({ name, args }) => name === one.name && args === one.args) === i,
  );
  // No address is as short as the sizes here, and the plugin knows it.
  if (rules.some(({ name }) => name === "Email")) {
    return rules
      .filter(({ name }) => name !== "Size" && name !== "MaxLength")
      .map((rule) => ({ ...rule, group: undefined }));
  }
  // Without a type, a member needs a constraint that says what it is.
  return context.typed || rules.some(({ name }) => name !== "NoneOf") ? rules : [];
}

function settleType(draft, context) {
  const bare = { ...context, bare: true };
  const fields = () => draft.slots.map((inner, i) => ({ name: NAMES[i + 1], slot: settleSlot(inner, bare) }));
  if (draft.element) {
    const kind = draft.kind === "record" && !context.typed ? "map" : draft.kind;
    const element = settleSlot(draft.element, context);
    // A key and its value share a path, so the same constraint on both would give identical issues.
    const rules = settleRules(draft.keyRules, { kind: "string" }, undefined, context).filter(
      ({ name }) => !element.rules.some((other) => other.name === name),
    );
    const key =
      kind === "map" || kind === "record"
        ? plainSlot({ kind: "string" }, context.typed, { rules })
        : undefined;
    return { kind, key, element };
  }
  if (draft.model) {
    const settled = settleModel(draft.model, { ...context, bare: false, underValid: false });
    return { kind: "class", model: Object.assign(settled, { apart: settled.apart && !context.bare }) };
  }
  if (!context.typed) return draft.kind in SCALARS ? draft : { kind: "string" };
  if (draft.items) return { kind: "tuple", items: draft.items.map((item) => settleSlot(item, bare)) };
  if (draft.kind === "interface") return { kind: "interface", fields: fields() };
  if (draft.kind !== "variants") return draft;
  const variants = fields().map((field, i) => {
    const tag = `tag${i}`;
    return {
      tag,
      fields: [{ name: "tag", slot: plainSlot({ kind: "literal", values: [tag] }, true) }, field],
    };
  });
  return variants.length > 1
    ? { kind: "variants", variants }
    : { kind: "interface", fields: variants[0].fields };
}

function settleSlot(draft, context) {
  const { typed, bare, underValid } = context;
  const wantsValid = draft.valid && typed && !bare && !underValid && holdsObjects(draft.first);
  const first = settleType(draft.first, { ...context, underValid: underValid || wantsValid });
  const second = typed && draft.second?.kind !== first.kind ? draft.second : undefined;
  const needsValid = first.kind === "class" && !underValid && (first.model.apart || !typed);
  const rules = [first, second].some((type) => type?.kind === "enum")
    ? []
    : settleRules(draft.rules, first, second, context);
  const settled = {
    options: second ? [first, second] : [first],
    optional: typed && draft.optional,
    nullable: typed && draft.nullable,
    rules,
    valid: needsValid || wantsValid,
    aliased: draft.aliased,
    typed,
  };
  const canSayPresence = !bare && (typed || isDecorated(settled));
  const hasDescent = hasEach(settled) || settled.valid || first.key?.rules.length > 0;
  return {
    ...settled,
    presence: canSayPresence ? draft.presence : undefined,
    split: hasDescent ? Math.min(draft.split, rules.length) : underValid ? 0 : rules.length,
  };
}

const PLACES = {
  fields: { ts: ["field", "field", "accessor"], js: ["field", "field", "accessor"] },
  positional: {
    ts: ["property", "parameter", "field", "#private", "declare"],
    js: ["parameter", "field", "#private"],
  },
  props: { ts: ["field", "declare"], js: ["field"] },
};

function settleMember(draft, name, form, context) {
  const settled = { ...settleSlot(draft.slot, context), isMember: true };
  let place = among(PLACES[form][context.typed ? "ts" : "js"], draft.place);
  if (place === "accessor" && !isDecorated(settled)) place = "field";
  // An undecorated lone parameter would stand for all the props.
  if (place === "parameter" && !isDecorated(settled)) place = "field";
  const member = { name, slot: settled, place, isParameter: place === "property" || place === "parameter" };
  const good = (SCALARS[settled.options[0].kind] ?? []).filter(
    (value) => !(value instanceof Date) && settled.rules.every((rule) => rule.passes(value, ...rule.args)),
  );
  // A parameter with a default is annotated, and would then refuse the null that its @Optional field allows.
  const wouldNarrow = form === "positional" && settled.presence === "Optional";
  const canDefault =
    !wouldNarrow &&
    draft.fallback !== null &&
    draft.fallback % 2 === 0 &&
    good.length > 0 &&
    form !== "props";
  const fallback = canDefault
    ? { value: among(good, draft.fallback >> 2), computed: draft.fallback % 4 === 0 }
    : undefined;
  return fallback && isDecorated(settled) && judgeMember(member, fallback.value).length === 0
    ? { ...member, fallback }
    : member;
}

function settleModel(draft, context, taken = new Set()) {
  const base =
    draft.base && settleModel({ ...draft.base, strict: draft.strict, recursive: false }, context, taken);
  let { form } = draft;
  // A subclass's constructor must be able to pass on what its base takes.
  if (base && (form === "positional") !== (base.form === "positional")) form = "fields";
  const isOutOfSight = base?.apart || base?.members.some(({ place }) => place === "#private");
  if (isOutOfSight && form === "positional") form = "fields";
  const members = draft.members.map((member) => {
    const name = among(
      NAMES.filter((other) => !taken.has(other)),
      member.name,
    );
    taken.add(name);
    return settleMember(member, name, form, context);
  });
  const settled = { form, members, base, apart: draft.apart, strict: draft.strict };
  if (draft.recursive) {
    const more = { presence: "Optional", valid: true, isMember: true };
    const self = plainSlot({ kind: "class", model: settled, isSelf: true }, context.typed, more);
    members.push({ name: "next", slot: self, place: "field", isParameter: false });
  }
  return settled;
}

/** `allows(rule, type, second)` says whether a constraint may be put on a type, or on its union with a second. */
export function programs(allows = () => true) {
  return fc
    .record({ draft: model(2, true), typed: fc.nat(3).map((n) => n < 3), seed: fc.noShrink(fc.integer()) })
    .map(({ draft, typed, seed }) => ({
      model: settleModel(draft, { typed, allows }),
      typed,
      seed,
      [fc.toStringMethod]: () => "(the program below)",
    }));
}
