import { inDialect } from "./dialects.ts";
import { safeParse } from "./entry.ts";
import type { Loose, Options, Refer, Schema, Validator } from "./types.ts";

function schemaOf(type: Validator, refer: Refer, self = type): Schema {
  if (!type["~schema"])
    throw new TypeError(
      typeof type === "function"
        ? (type as Validator).name + " has no JSON Schema. Give it @Validated({ jsonSchema: true })."
        : "This validator has no JSON Schema. Make it with validated({ jsonSchema: true }).",
    );
  return type["~schema"].call(self, refer);
}

/** Nested schemas are written in place, so that the result can be embedded. Only recursion needs `$ref`. */
export function jsonSchema(root: Validator): Schema {
  return documentOf(root);
}

function documentOf(root: Validator, output?: boolean): Schema {
  const definitions: Record<string, Schema> = {};
  const taken: string[] = [];
  const referrer = (written?: boolean): Refer => {
    const open = new Set<Validator>();
    const names = new Map<Validator, string>();
    const refer: Refer = (type) => {
      const { prototype } = type as Validator & { prototype?: Loose };
      if (type["~inlaid"] !== type) return output ? {} : { not: {} };
      if (!prototype && !("~schema" in type)) return { type: "object" };
      if (output && prototype?.toJSON) {
        if (type["~writesJson"] !== type) return {};
        if (!written) return referWritten(type);
      }
      if (open.has(type) && type === root && refer === first) return { $ref: "#" };
      if (open.has(type) && !names.has(type)) {
        const name = type.name!.replace(/\W/g, "_");
        taken.push(taken.includes(name) ? name + taken.length : name);
        names.set(type, taken[taken.length - 1]!);
      }
      if (!names.has(type)) {
        first = first ?? refer;
        open.add(type);
        const schema = schemaOf(type, refer);
        open.delete(type);
        if (!names.has(type)) return schema;
        definitions[names.get(type)!] = schema;
      }
      return { $ref: "#/$defs/" + names.get(type) };
    };
    return Object.assign(refer, { output, written });
  };
  let first: Refer | undefined;
  const referWritten = referrer(true);
  // Asked for directly, a validator with no schema is an error.
  const own = root["~schema"] ? referrer()(root) : schemaOf(root, referWritten);
  const schema = { $schema: "https://json-schema.org/draft/2020-12/schema", ...own };
  return JSON.parse(JSON.stringify(taken.length > 0 ? { ...schema, $defs: definitions } : schema));
}

/** For a class that is known to have no JSON Schema, so that the code for one stays out of the bundle. */
export function bareStandardSchema(type: Validator, options?: Options): Record<"~standard", object> {
  return {
    "~standard": {
      version: 1,
      vendor: "inlaid",
      validate(value: unknown, call?: { libraryOptions?: Options }) {
        const result = safeParse(type, value, { ...options, ...call?.libraryOptions });
        return result.success ? { value: result.data } : { issues: result.issues };
      },
    },
  };
}

export function standardSchema(type: Validator, options?: Options): object {
  const schema = bareStandardSchema(type, options);
  const describe =
    (output?: boolean) =>
    ({ target = "draft-2020-12" } = {}): Schema =>
      inDialect(documentOf(type, output), target);
  if (type["~schema"])
    Object.assign(schema["~standard"], { jsonSchema: { input: describe(), output: describe(true) } });
  return schema;
}

/** Adds the inputs of a base whose validator is called, or those of them that are handed to it. */
export function extendSchema(
  base: Validator,
  subclass: Validator,
  refer: Refer,
  own: Schema,
  handed?: readonly string[],
): Schema {
  if (!base["~walk"]) return own;
  const inherited = schemaOf(base, refer, subclass);
  if (!own.properties || !inherited.properties)
    return inherited.properties ? own : { allOf: [inherited, own] };
  const isHanded = (key: string): boolean => !handed || handed.includes(key);
  const isOwn = (key: string): boolean => Object.keys(own.properties!).includes(key);
  const properties = Object.fromEntries(
    Object.entries(inherited.properties).filter(([key]) => isHanded(key)),
  );
  for (const [key, schema] of Object.entries(own.properties)) {
    properties[key] = Object.keys(properties).includes(key) ? { allOf: [properties[key]!, schema] } : schema;
  }
  const required = (inherited.required ?? []).filter((key) => isHanded(key) && !(handed && isOwn(key)));
  return { ...own, properties, required: Array.from(new Set([...required, ...(own.required ?? [])])) };
}

/** Adds keywords that only the run knows. Of alternatives by type, it takes the one for the schema's own. */
export function withKeywords(schema: Schema, keywords: Schema = {}): Schema {
  const family = ({ type }: Schema): unknown => (type === "integer" ? "number" : type);
  const more = {
    ...(keywords.anyOf?.find((option) => option.type && family(option) === family(schema)) ?? keywords),
  };
  if (schema.type && family(more) === family(schema)) {
    if (more.type === "integer") schema = { ...schema, type: "integer" };
    delete more.type;
  }
  const clashes = Object.keys(more).some((key) => key in schema && schema[key] !== more[key]);
  return clashes ? { ...schema, allOf: [...(schema.allOf ?? []), more] } : { ...schema, ...more };
}

/** Adds what type arguments say of a generic class's inputs. */
export function withInputs(schema: Schema, inputs: Record<string, Validator> = {}, refer: Refer): Schema {
  for (const [name, type] of Object.entries(inputs)) {
    if (!schema.properties) return { allOf: [schema, refer(type)] };
    if (!(name in schema.properties)) continue;
    schema.properties[name] = { allOf: [schema.properties[name]!, refer(type)] };
    if (!type["~is"]() && !schema.required?.includes(name))
      schema.required = (schema.required ?? []).concat(name);
  }
  return schema;
}
