import type { BabelFile, ConfigAPI, ParserOptions, PluginObj } from "@babel/core";
import { withoutGetters } from "./code/templates.ts";
import { Diagnostics } from "./diagnostics.ts";
import { Aside, canSetAside } from "./emit/aside.ts";
import { emit } from "./emit/index.ts";
import { blameEarlierCompiler, refuseLatePass, type ParsingBabel } from "./hosts/order.ts";
import { guardParameterDecorators } from "./hosts/parameter-decorators.ts";
import { bringsIn, mentions, PACKAGE } from "./mentions.ts";
import type { Options } from "./options.ts";
import { read } from "./read/index.ts";
import { settle } from "./settings.ts";
import { parseIfNeeded, type Parse } from "./syntax.ts";
import { verify } from "./verify/index.ts";

const ASIDE = "aside";

export default function inlaid(api: ParsingBabel & ConfigAPI, options: Options = {}): PluginObj {
  api.assertVersion("^7.24.0 || ^8.0.0-0");
  const babel = withoutGetters(api);
  const settings = settle(options);
  const specifiers = [PACKAGE, ...settings.constraintsFrom];

  return {
    name: "inlaid",

    parserOverride: (code: string, parserOptions: ParserOptions, parse: Parse) =>
      mentions(code, specifiers)
        ? parseIfNeeded(babel.types, code, parserOptions, parse, (program) =>
            bringsIn(babel.types, program, specifiers),
          )
        : undefined,

    // Every plugin's `pre` runs before any plugin's visitor, so our place among them does not matter.
    pre(file: BabelFile) {
      if (file.code && !mentions(file.code, specifiers)) return;
      refuseLatePass(api, file, settings);
      if (!bringsIn(babel.types, file.ast.program, specifiers)) return;
      const diagnostics = new Diagnostics();
      const module = read(babel, file, settings, diagnostics);
      verify(babel, module, settings, diagnostics);
      try {
        diagnostics.throwIfAny(file);
      } catch (error) {
        blameEarlierCompiler(babel, file, error);
      }
      Object.assign(file.metadata, { inlaid: { warnings: diagnostics.printWarnings(file) } });
      guardParameterDecorators(babel, file, module);
      const writer = emit(babel, module, settings);
      if (canSetAside(file)) {
        const aside = new Aside(writer, module);
        aside.take();
        aside.updateScopes();
        this.set(ASIDE, aside);
      } else file.scope.crawl();
    },

    post() {
      this.get(ASIDE)?.putBack();
    },

    visitor: {},
  } as PluginObj;
}
