import type * as Core from "@babel/core";
import * as standalone from "@babel/standalone";

export const { types, template, parser } = (
  standalone as unknown as {
    packages: Pick<typeof Core, "types"> & {
      template: { default: typeof Core.template };
      parser: { parse(code: string, options: Core.ParserOptions): Core.types.File };
    };
  }
).packages;

export const SYNTAX: Core.ParserOptions = {
  sourceType: "module",
  plugins: ["decorators", "decoratorAutoAccessors"],
};

export function transform(code: string, options: Core.TransformOptions): Core.BabelFileResult {
  return standalone.transform(code, { highlightCode: false, compact: false, parserOpts: SYNTAX, ...options });
}
