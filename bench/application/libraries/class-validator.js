import { array, namesIn, property, routesModule, typeModule } from "./source.js";

// Most of these test the type too, so `@IsString` beside them would only add bytes and time.
const DECORATORS = {
  string: () => "@IsString()",
  text: ({ min, max }) => `@Length(${min}, ${max})`,
  boolean: () => "@IsBoolean()",
  integer: ({ min, max }) => `@IsInt() @Min(${min}) @Max(${max})`,
  uuid: () => "@IsUUID()",
  choice: ({ values }) => `@IsIn(${array(values)})`,
  list: ({ max }) => `@ArrayMaxSize(${max}) @IsString({ each: true })`,
  email: () => "@IsEmail()",
  url: () => "@IsUrl()",
  timestamp: () => "@IsRFC3339()",
  nested: () => "@IsObject() @ValidateNested()",
};

const decoratorsOf = (field) => (field.optional ? "@IsOptional() " : "") + DECORATORS[field.kind](field);

const HEAD = `import "reflect-metadata";
import { plainToInstance } from "class-transformer";
import { validateSync } from "class-validator";

function safeParse(Class: new () => object, body: unknown) {
  const data = plainToInstance(Class, body);
  return { data, errors: validateSync(data, { whitelist: true }) };
}
`;

export const classValidator = {
  name: "class-validator",
  module: (type) =>
    typeModule(type, {
      imports: [
        `import { ${namesIn(type.fields.map(decoratorsOf))} } from "class-validator";`,
        ...(type.nested ? ['import { Type } from "class-transformer";'] : []),
      ],
      open: `export class ${type.name} {`,
      field: (field) =>
        property(field, decoratorsOf(field) + (field.type ? ` @Type(() => ${field.type.name})` : "")),
      close: "}",
    }),
  entry: (types) =>
    routesModule(types, { head: [HEAD], route: ({ name }) => `(body: unknown) => safeParse(${name}, body)` }),
  dataOf: ({ data, errors }) => errors.length === 0 && data,
};
