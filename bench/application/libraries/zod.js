import { array, routesModule, typeModule } from "./source.js";

const SHARED = {
  string: () => "z.string()",
  boolean: () => "z.boolean()",
  uuid: () => "z.uuid()",
  choice: ({ values }) => `z.enum(${array(values)})`,
  email: () => "z.email()",
  url: () => "z.url()",
  timestamp: () => "z.iso.datetime({ offset: true })",
  nested: ({ type }) => type.name,
};

const CLASSIC = {
  ...SHARED,
  text: ({ min, max }) => `z.string().min(${min}).max(${max})`,
  integer: ({ min, max }) => `z.int().min(${min}).max(${max})`,
  list: ({ max }) => `z.array(z.string()).max(${max})`,
  optional: (schema) => `${schema}.optional()`,
};

const MINI = {
  ...SHARED,
  text: ({ min, max }) => `z.string().check(z.minLength(${min}), z.maxLength(${max}))`,
  integer: ({ min, max }) => `z.int().check(z.gte(${min}), z.lte(${max}))`,
  list: ({ max }) => `z.array(z.string()).check(z.maxLength(${max}))`,
  optional: (schema) => `z.optional(${schema})`,
};

const flavour = ({ name, from = name, schemas, head, wrap = (schema) => schema }) => ({
  name,
  module(type) {
    const [open, close] = wrap("z.object({\n})").split("\n");
    return typeModule(type, {
      imports: [`import * as z from "${from}";`],
      open: `export const ${type.name} = ${open}`,
      field(field) {
        const schema = schemas[field.kind](field);
        return `${field.name}: ${field.optional ? schemas.optional(schema) : schema},`;
      },
      close: `${close};`,
    });
  },
  entry: (types) =>
    routesModule(types, { head, route: (type) => `(body: unknown) => ${type.name}.safeParse(body)` }),
  dataOf: (result) => result.success && result.data,
});

export const zod = flavour({ name: "zod", schemas: CLASSIC });

export const zodCompiled = flavour({
  name: "zod-compiled",
  from: "zod",
  schemas: CLASSIC,
  // `strict` throws where zod would otherwise fall back to its slower parser.
  wrap: (schema) => `z.compile(${schema}, { strict: true })`,
});

export const zodMini = flavour({
  name: "zod/mini",
  schemas: MINI,
  // Without a locale, every message of zod/mini is "Invalid input".
  head: ['import { config } from "zod/mini";', 'import en from "zod/v4/locales/en.js";', "config(en());"],
});
