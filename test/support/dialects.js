import "@hyperjump/json-schema/draft-07";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import "@hyperjump/json-schema/openapi-3-0";

const DIALECTS = {
  "draft-2020-12": "https://json-schema.org/draft/2020-12/schema",
  "draft-07": "http://json-schema.org/draft-07/schema",
  "openapi-3.0": "https://spec.openapis.org/oas/3.0/schema",
};

export const TARGETS = Object.keys(DIALECTS);

let count = 0;

/** Checks a schema against its dialect's meta-schema, and gives Hyperjump's verdict on values. */
export async function judge(schema, target = TARGETS[0]) {
  const id = `urn:test:${count++}`;
  const isOpenApi = target === "openapi-3.0";
  registerSchema(isOpenApi ? inDocument(schema) : schema, id, DIALECTS[target]);
  try {
    const fits = await validate(isOpenApi ? `${id}#/components/schemas/Root` : id);
    return (value) => fits(value).valid;
  } finally {
    unregisterSchema(id);
  }
}

/** OpenAPI 3.0 keeps what is referred to among a document's components. */
function inDocument(schema) {
  const text = JSON.stringify(schema)
    .replaceAll('"#/definitions/', '"#/components/schemas/')
    .replaceAll('"$ref":"#"', '"$ref":"#/components/schemas/Root"');
  const { definitions, ...Root } = JSON.parse(text);
  const info = { title: "Test", version: "1" };
  return { openapi: "3.0.3", info, paths: {}, components: { schemas: { ...definitions, Root } } };
}
