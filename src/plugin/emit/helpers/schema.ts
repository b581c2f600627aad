import { helper } from "../../../checks/code.ts";

/** Nested schemas are written in place, so that the result can be embedded. Only recursion needs `$ref`. */
export const jsonSchema = helper("jsonSchema")`function (root) {
  const definitions = {};
  const open = new Set();
  const names = new Map();
  const describe = (type) => {
    if (!type["~schema"]) throw new TypeError(type.name + " has no JSON Schema. Give it @Validated({ jsonSchema: true }).");
    open.add(type);
    const schema = type["~schema"](refer);
    open.delete(type);
    return schema;
  };
  const refer = (type) => {
    if (type["~inlaid"] !== type) return { not: {} };
    if (typeof type !== "function" && !type["~schema"]) return { type: "object" };
    if (type === root) return { $ref: "#" };
    if (open.has(type) && !names.has(type)) {
      const name = type.name.replace(/\W/g, "_");
      names.set(type, Array.from(names.values()).includes(name) ? name + names.size : name);
    }
    if (!names.has(type)) {
      const schema = describe(type);
      if (!names.has(type)) return schema;
      definitions[names.get(type)] = schema;
    }
    return { $ref: "#/$defs/" + names.get(type) };
  };
  const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", ...describe(root) };
  return JSON.parse(JSON.stringify(names.size > 0 ? { ...schema, $defs: definitions } : schema));
}`;

/** Adds the inputs of a base class in another file, or those of them that are handed to it. */
export const extendSchema = helper("extendSchema")`function (base, heir, refer, own, handed) {
  if (!base["~walk"]) return own;
  if (!base["~schema"]) throw new TypeError(base.name + " has no JSON Schema. Give it @Validated({ jsonSchema: true }).");
  const inherited = base["~schema"].call(heir, refer);
  if (!own.properties || !inherited.properties) return inherited.properties ? own : { allOf: [inherited, own] };
  const isHanded = (key) => !handed || handed.includes(key);
  const isOwn = (key) => Object.keys(own.properties).includes(key);
  const properties = Object.fromEntries(Object.entries(inherited.properties).filter(([key]) => isHanded(key)));
  for (const [key, schema] of Object.entries(own.properties)) {
    properties[key] = Object.keys(properties).includes(key) ? { allOf: [properties[key], schema] } : schema;
  }
  const required = (inherited.required ?? []).filter((key) => isHanded(key) && !(handed && isOwn(key)));
  return { ...own, properties, required: Array.from(new Set([...required, ...(own.required ?? [])])) };
}`;

/** Adds keywords that only the run knows. Of alternatives by type, it takes the one for the schema's own. */
export const withKeywords = helper("withKeywords")`function (schema, keywords = {}) {
  const family = ({ type }) => (type === "integer" ? "number" : type);
  const more = { ...(keywords.anyOf?.find((option) => option.type && family(option) === family(schema)) ?? keywords) };
  if (schema.type && family(more) === family(schema)) {
    if (more.type === "integer") schema = { ...schema, type: "integer" };
    delete more.type;
  }
  const clashes = Object.keys(more).some((key) => key in schema && schema[key] !== more[key]);
  return clashes ? { ...schema, allOf: [...(schema.allOf ?? []), more] } : { ...schema, ...more };
}`;

/** Adds what type arguments say of a generic class's inputs. */
export const withInputs = helper("withInputs")`function (schema, inputs = {}, refer) {
  for (const name of Object.keys(inputs)) {
    if (!schema.properties) return { allOf: [schema, refer(inputs[name])] };
    if (!(name in schema.properties)) continue;
    schema.properties[name] = { allOf: [schema.properties[name], refer(inputs[name])] };
    if (!inputs[name]["~is"]() && !schema.required?.includes(name)) schema.required = (schema.required ?? []).concat(name);
  }
  return schema;
}`;
