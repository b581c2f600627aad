import { quote, routesModule, typeModule } from "./source.js";

const DEFINITIONS = {
  string: () => "string",
  text: ({ min, max }) => `${min} <= string <= ${max}`,
  boolean: () => "boolean",
  integer: ({ min, max }) => `${min} <= number.integer <= ${max}`,
  uuid: () => "string.uuid",
  choice: ({ values }) => values.map((value) => `'${value}'`).join(" | "),
  list: ({ max }) => `string[] <= ${max}`,
  email: () => "string.email",
  url: () => "string.url",
  timestamp: () => "string.date.iso",
};

export const arktype = {
  name: "ArkType",
  copies: false,
  module: (type) =>
    typeModule(type, {
      imports: ['import { type } from "arktype";'],
      open: `export const ${type.name} = type({`,
      field(field) {
        const key = field.optional ? quote(`${field.name}?`) : field.name;
        return `${key}: ${field.type?.name ?? quote(DEFINITIONS[field.kind](field))},`;
      },
      close: "});",
    }),
  entry: (types) => routesModule(types, { route: ({ name }) => `(body: unknown) => ${name}(body)` }),
  // A type returns its input, or its errors, which alone have issues.
  dataOf: (result) => result.issues === undefined && result,
};
