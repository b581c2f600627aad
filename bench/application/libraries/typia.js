import { routesModule, typeModule, typeOf } from "./source.js";

const TAGS = {
  text: ({ min, max }) => [`MinLength<${min}>`, `MaxLength<${max}>`],
  integer: ({ min, max }) => ['Type<"int32">', `Minimum<${min}>`, `Maximum<${max}>`],
  uuid: () => ['Format<"uuid">'],
  list: ({ max }) => [`MaxItems<${max}>`],
  email: () => ['Format<"email">'],
  url: () => ['Format<"url">'],
  timestamp: () => ['Format<"date-time">'],
};

export const typia = {
  name: "typia",
  toolchain: "typia",
  copies: false,
  module: (type) =>
    typeModule(type, {
      imports: ['import type { tags } from "typia";'],
      open: `export interface ${type.name} {`,
      field(field) {
        const tags = (TAGS[field.kind]?.(field) ?? []).map((tag) => `tags.${tag}`);
        return `${field.name}${field.optional ? "?" : ""}: ${[typeOf(field), ...tags].join(" & ")};`;
      },
      close: "}",
    }),
  entry: (types) =>
    routesModule(types, {
      head: ['import typia from "typia";'],
      route: ({ name }) => `typia.createValidate<${name}>()`,
    }),
  dataOf: (result) => result.success && result.data,
};
