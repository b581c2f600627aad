import type { Schema } from "./types.ts";

// Rewrites a schema of draft 2020-12 for older dialects. What they cannot say is left out, so it takes no less.

type Rewrite = (schema: Schema) => Schema;

/** From the leaves up. Names under `properties`, and values such as `default`, are no keywords. */
function rewriteSchema(schema: Schema, rewrite: Rewrite): Schema {
  const inner = (one: unknown): unknown =>
    Array.isArray(one)
      ? one.map(inner)
      : typeof one === "object"
        ? rewriteSchema(one as Schema, rewrite)
        : one;
  const all: Schema = {};
  for (const [key, value] of Object.entries(schema)) {
    if (key === "properties" || key === "$defs") {
      const entries = Object.entries(value as Schema).map(([name, one]) => [name, inner(one)]);
      all[key === "$defs" ? "definitions" : key] = Object.fromEntries(entries);
    } else
      all[key] = /^(?:a..Of|not|items|prefixItems|additionalProperties|propertyNames)$/.test(key)
        ? inner(value)
        : value;
  }
  const { $ref, ...others } = all;
  if (!$ref) return rewrite(all);
  // These dialects ignore what stands beside a reference.
  const reference = { $ref: ($ref as string).replace("$defs", "definitions") };
  return Object.keys(others).length > 0
    ? rewrite({ ...others, allOf: [reference, ...(others.allOf ?? [])] })
    : reference;
}

function forDraft7({ prefixItems, ...schema }: Schema): Schema {
  return prefixItems ? { ...schema, items: prefixItems, additionalItems: schema.items } : schema;
}

function forOpenApi3({ prefixItems, contentEncoding, ...schema }: Schema): Schema {
  for (const key of ["$schema", "propertyNames", "contentMediaType"]) delete schema[key];
  if (contentEncoding && !schema.format) schema.format = "byte";
  if (schema.required?.length === 0) delete schema.required;
  // Its regexes are those of ES5, which knows no code points.
  if (/\\[pPu]\{|\(\?<|[\ud800-\udfff]/.test(schema.pattern as string)) delete schema.pattern;

  if ("const" in schema) schema.enum = [schema.const];
  delete schema.const;
  if ((schema.enum as unknown[] | undefined)?.length === 0) return { not: {} };
  if (schema.type === "null") Object.assign(schema, { type: ["string"], enum: [null] });
  if (Array.isArray(schema.type)) Object.assign(schema, { type: schema.type[0], nullable: true });

  for (const [bound, flag, sign] of [
    ["minimum", "exclusiveMinimum", 1],
    ["maximum", "exclusiveMaximum", -1],
  ] as const) {
    const limit = schema[flag] as number;
    delete schema[flag];
    if (typeof limit === "number" && !(sign * (schema[bound] as number) > sign * limit))
      Object.assign(schema, { [bound]: limit, [flag]: true });
  }

  const positions = (prefixItems ?? []) as Schema[];
  if (schema.items === false)
    schema.maxItems = Math.min(positions.length, (schema.maxItems ?? Infinity) as number);
  const items = positions.concat((schema.items as Schema) || []);
  if (schema.type === "array" || "items" in schema)
    schema.items = items.length > 1 ? { anyOf: items } : (items[0] ?? {});

  // Generators of clients know `nullable` beside a type best.
  const { anyOf: [one, other, more] = [], ...rest } = schema;
  const isOrNull = other?.nullable && JSON.stringify(other.enum) === "[null]" && !more;
  if (!isOrNull || !one!.type || one!.anyOf || one!.allOf || one!.not || rest.type) return schema;
  return { ...one, ...(Array.isArray(one!.enum) && { enum: [...one!.enum, null] }), nullable: true, ...rest };
}

export function inDialect(schema: Schema, target: string): Schema {
  if (target === "draft-2020-12") return schema;
  if (target === "openapi-3.0") return rewriteSchema(schema, forOpenApi3);
  if (target === "draft-07")
    return { ...rewriteSchema(schema, forDraft7), $schema: "http://json-schema.org/draft-07/schema#" };
  throw new TypeError(
    "This schema cannot be written for " + target + ". Use draft-2020-12, draft-07 or openapi-3.0.",
  );
}
