import ts from "typescript";

const { TypeFlags, ElementFlags, SymbolFlags } = ts;
const STRAYS = [null, true, false, 0, 1, 2, 99, -1.5, "", "other", "1", [], {}, ["other"], [1], { extra: 1 }];
const MAX_DEPTH = 7;

const isObject = (value) => typeof value === "object" && value !== null;

/**
 * JSON for a type of the compiler's: values that are meant to fit, and near misses. None comes with a
 * verdict, which is for the judge to give. `source` supplies words and numbers that a wrong reading might take.
 */
export function valuesFor(type, { checker, chance, source }) {
  const words = [...new Set(source.match(/(?<=")[\w-]+(?=")|\b[A-Z][a-z]*(?= =|,| })|\w+(?=[?!]?:)/g))];
  const numbers = [...new Set(source.match(/\b\d\b/g))].map(Number);
  const atoms = { strings: [...words, "other"], numbers: [...numbers, 0, 1, 2, 3, 99] };
  const fitting = Array.from({ length: 8 }, () => example(type, 0, { checker, chance }));
  const near = Array.from({ length: 32 }, () => mutate(chance.pick(fitting), fitting, atoms, chance));
  const texts = (values) => [...new Set(values.map((value) => JSON.stringify(value)))];
  return {
    values: texts([...fitting, ...near]).map((text) => JSON.parse(text)),
    unchanged: new Set(texts(fitting)),
  };
}

function example(type, depth, tools) {
  const { checker, chance } = tools;
  const inner = (part) => example(part, depth + 1, tools);
  const several = (part) =>
    Array.from({ length: depth > 4 ? 0 : chance.below(3) }, () => inner(part) ?? null);
  if (depth > MAX_DEPTH || type.flags & (TypeFlags.Undefined | TypeFlags.Never)) return undefined;
  if (type.isUnion()) return example(chance.pick(type.types), depth, tools);
  if (type.isLiteral()) return type.value;
  if (type.flags & TypeFlags.Null) return null;
  if (type.flags & TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (type.flags & TypeFlags.NumberLike) return chance.pick([0, 1, 42, -2.5]);
  if (type.flags & TypeFlags.TemplateLiteral)
    return type.texts.reduce((text, next, index) => `${text}${inner(type.types[index - 1])}${next}`);
  if (checker.isTypeAssignableTo(type, checker.getStringType())) return chance.pick(["a", "text", ""]);
  if (type.flags & (TypeFlags.Any | TypeFlags.Unknown)) return chance.pick(STRAYS);
  if (checker.isTupleType(type)) {
    return checker.getTypeArguments(type).flatMap((item, index) => {
      const flags = type.target.elementFlags[index];
      if (flags & ElementFlags.Rest) return several(item);
      const value = inner(item);
      return value === undefined ? [] : [value];
    });
  }
  if (checker.isArrayLikeType(type)) return several(type.getNumberIndexType());

  const indexed = checker
    .getIndexInfosOfType(type)
    .flatMap((info) => several(info.type).map((value) => [inner(info.keyType), value]));
  const named = checker
    .getPropertiesOfType(type)
    .filter(({ flags, name }) => !(flags & SymbolFlags.Method) && !name.startsWith("#"))
    .map((member) => [member.name, inner(checker.getTypeOfSymbol(member))]);
  return Object.fromEntries([...indexed, ...named].filter(([, value]) => value !== undefined));
}

/** The path of every part of a value. */
const pathsIn = (value) =>
  isObject(value)
    ? Object.entries(value).flatMap(([key, part]) => [[key], ...pathsIn(part).map((path) => [key, ...path])])
    : [];
const partAt = (value, path) => path.reduce((part, key) => part?.[key], value);

/** A copy with one change. */
function mutate(original, others, { strings, numbers }, { pick }) {
  const value = structuredClone(original);
  const path = pick(pathsIn(value)) ?? ["value"];
  const [parent, key] = [partAt(value, path.slice(0, -1)), path.at(-1)];
  const old = parent[key];
  const stray = () => pick(pick([STRAYS, STRAYS, strings, numbers]));
  const replace = (part) => (parent[key] = part);
  const remove = () => (Array.isArray(parent) ? parent.splice(Number(key), 1) : delete parent[key]);
  const lookAlike = () => {
    if (typeof old === "string") replace(pick([pick(strings), pick(strings), `${old}x`, Number(old) || 0]));
    else if (typeof old === "number") replace(pick([pick(numbers), old + 1, old - 1, String(old)]));
    else replace(typeof old === "boolean" ? !old : stray());
  };
  const add = () => {
    const target = isObject(old) ? old : parent;
    if (Array.isArray(target)) target.push(pick([stray(), ...target]));
    else target[pick(strings)] = structuredClone(stray());
  };
  const swap = () => {
    const sibling = pick(Object.keys(parent)) ?? key;
    [parent[key], parent[sibling]] = [parent[sibling], old];
  };
  const borrow = () => replace(partAt(pick(others), path) ?? null);
  pick([() => replace(stray()), () => replace(null), lookAlike, lookAlike, remove, add, swap, borrow])();
  return value;
}
