import { transformAsync, type ParserOptions } from "@babel/core";
import { createUnplugin } from "unplugin";
import inlaid, { type Options } from "../babel.ts";

const SCRIPT = /\.([cm]?[jt]sx?)(?:\?.*)?$/;

/** Only the syntax is turned on: the bundler does its own lowering. */
function syntax(extension: string): NonNullable<ParserOptions["plugins"]> {
  if (extension === "tsx") return ["typescript", "jsx"];
  return extension.endsWith("ts") ? ["typescript"] : ["jsx"];
}

export const unplugin = createUnplugin<Options | undefined, false>((options = {}) => ({
  name: "inlaid",
  enforce: "pre",
  transform: {
    filter: { id: SCRIPT, code: ["inlaid", ...(options.constraintsFrom ?? [])] },
    async handler(source, id) {
      const result = await transformAsync(source, {
        filename: id.replace(/\?.*$/, ""),
        babelrc: false,
        configFile: false,
        sourceMaps: true,
        sourceType: "unambiguous",
        parserOpts: { plugins: syntax(SCRIPT.exec(id)?.[1] ?? "js") },
        plugins: [[inlaid, options]],
      });
      return result?.code == null ? undefined : { code: result.code, map: result.map };
    },
  },
}));
