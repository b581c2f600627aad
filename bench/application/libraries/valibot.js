import { array, routesModule, typeModule } from "./source.js";

const IMPORT = 'import * as v from "valibot";';

const SCHEMAS = {
  string: () => "v.string()",
  text: ({ min, max }) => `v.pipe(v.string(), v.minLength(${min}), v.maxLength(${max}))`,
  boolean: () => "v.boolean()",
  integer: ({ min, max }) => `v.pipe(v.number(), v.integer(), v.minValue(${min}), v.maxValue(${max}))`,
  uuid: () => "v.pipe(v.string(), v.uuid())",
  choice: ({ values }) => `v.picklist(${array(values)})`,
  list: ({ max }) => `v.pipe(v.array(v.string()), v.maxLength(${max}))`,
  email: () => "v.pipe(v.string(), v.email())",
  url: () => "v.pipe(v.string(), v.url())",
  timestamp: () => "v.pipe(v.string(), v.isoTimestamp())",
  nested: ({ type }) => type.name,
};

export const valibot = {
  name: "Valibot",
  module: (type) =>
    typeModule(type, {
      imports: [IMPORT],
      open: `export const ${type.name} = v.object({`,
      field(field) {
        const schema = SCHEMAS[field.kind](field);
        return `${field.name}: ${field.optional ? `v.optional(${schema})` : schema},`;
      },
      close: "});",
    }),
  entry: (types) =>
    routesModule(types, {
      head: [IMPORT],
      route: ({ name }) => `(body: unknown) => v.safeParse(${name}, body)`,
    }),
  dataOf: (result) => result.success && result.output,
};
