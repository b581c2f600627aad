// What the libraries' sources have in common.

export const quote = JSON.stringify;

export const union = (values) => values.map((value) => quote(value)).join(" | ");

export const array = (values) => `[${values.map((value) => quote(value)).join(", ")}]`;

export const importOf = ({ name, file }) => `import { ${name} } from "./${file}.js";`;

/** A module of one type: its imports, with that of the type it nests, and a block with a line for each field. */
export function typeModule({ nested, fields }, { imports, open, field, close }) {
  const head = nested ? [...imports, importOf(nested)] : imports;
  return [...head, "", open, ...fields.map((each) => `  ${field(each)}`), close, ""].join("\n");
}

/** The entry of the application: a route for each type, which gives the library's own result for a body. */
export function routesModule(types, { head = [], importType = importOf, route }) {
  const routes = types.map((type) => `  ${type.route}: ${route(type)},`);
  return [...head, ...types.map(importType), "", "export const routes = {", ...routes, "};", ""].join("\n");
}

/** The names that the decorators use, for an import. */
export const namesIn = (decorators) =>
  [...new Set(decorators.join(" ").match(/(?<=@)\w+/g))].toSorted().join(", ");

/** The plain TypeScript type of a field. */
export function typeOf({ kind, values, type }) {
  if (kind === "choice") return union(values);
  return { boolean: "boolean", integer: "number", list: "string[]", nested: type?.name }[kind] ?? "string";
}

export const property = (field, decorators) =>
  `${decorators} ${field.name}${field.optional ? "?" : "!"}: ${typeOf(field)};`.trim();
