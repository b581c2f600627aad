import { namesIn, property, routesModule, typeModule } from "./source.js";

const DECORATORS = {
  text: ({ min, max }) => `@Size({ min: ${min}, max: ${max} })`,
  integer: ({ min, max }) => `@Integer @Range(${min}, ${max})`,
  uuid: () => "@Uuid",
  list: ({ max }) => `@MaxLength(${max})`,
  email: () => "@Email",
  url: () => "@Url",
  timestamp: () => "@IsoDateTime",
  nested: () => "@Valid",
};

const decoratorsOf = (field) => DECORATORS[field.kind]?.(field) ?? "";

export const inlaid = {
  name: "inlaid",
  toolchain: "inlaid/esbuild",
  ours: true,
  module: (type) =>
    typeModule(type, {
      imports: [`import { ${namesIn(["@Validated", ...type.fields.map(decoratorsOf)])} } from "inlaid";`],
      open: `@Validated\nexport class ${type.name} {`,
      field: (field) => property(field, decoratorsOf(field)),
      close: "}",
    }),
  entry: (types) =>
    routesModule(types, {
      head: ['import { safeParse } from "inlaid";'],
      route: ({ name }) => `(body: unknown) => safeParse(${name}, body)`,
    }),
  dataOf: (result) => result.success && result.data,
};

export const inlaidByBabel = { ...inlaid, name: "inlaid-babel", toolchain: "inlaid/babel" };
