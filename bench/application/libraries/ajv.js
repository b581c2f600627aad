import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import addFormats from "ajv-formats";
import { routesModule } from "./source.js";

const SCHEMAS = {
  string: () => ({ type: "string" }),
  text: ({ min, max }) => ({ type: "string", minLength: min, maxLength: max }),
  boolean: () => ({ type: "boolean" }),
  integer: ({ min, max }) => ({ type: "integer", minimum: min, maximum: max }),
  uuid: () => ({ type: "string", format: "uuid" }),
  choice: ({ values }) => ({ enum: values }),
  list: ({ max }) => ({ type: "array", items: { type: "string" }, maxItems: max }),
  email: () => ({ type: "string", format: "email" }),
  url: () => ({ type: "string", format: "uri" }),
  timestamp: () => ({ type: "string", format: "date-time" }),
  nested: ({ type }) => ({ $ref: type.name }),
};

const schemaOf = ({ name, fields }) => ({
  $id: name,
  type: "object",
  properties: Object.fromEntries(fields.map((field) => [field.name, SCHEMAS[field.kind](field)])),
  required: fields.filter(({ optional }) => !optional).map((field) => field.name),
});

/** Ajv's generator writes the validators of all schemas into one module. */
function validators(types) {
  const options = { schemas: types.map(schemaOf), allErrors: true, code: { source: true, esm: true } };
  return standaloneCode(addFormats(new Ajv(options), { mode: "fast" }));
}

const HEAD = `const safeParse = (validate, data: unknown) => (validate(data) ? { data } : { errors: validate.errors });`;

export const ajv = {
  name: "Ajv",
  copies: false,
  otherFiles: (types) => ({ "validators.js": validators(types) }),
  entry: (types) =>
    routesModule(types, {
      head: [HEAD],
      importType: ({ name }) => `import { ${name} } from "./validators.js";`,
      route: ({ name }) => `(body: unknown) => safeParse(${name}, body)`,
    }),
  dataOf: (result) => result.data,
};
