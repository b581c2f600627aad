import type { BabelFile } from "@babel/core";
import * as helpers from "../checks/helpers.generated.ts";
import { withoutGetters, type Babel } from "./code/templates.ts";
import { Writer } from "./code/writer.ts";
import { Explanations } from "./emit/values/explanations.ts";
import { Messages } from "./emit/values/messages.ts";
import type { Options } from "./options.ts";
import { settle } from "./settings.ts";

/** The module from which the files of an application import their helpers. A bundler keeps only what is used. */
export function sharedModule(core: Babel, options: Options): string {
  const babel = withoutGetters(core);
  const { types: t } = babel;
  const { phrasebook } = settle(options);
  const writer = new Writer(babel);
  for (const helper of Object.values(helpers)) writer.node(helper);
  new Explanations(writer, new Messages(writer, phrasebook), phrasebook).declareAll();
  const specifiers = [...writer.declared].map(([name, local]) =>
    t.exportSpecifier(t.identifier(local), t.identifier(name)),
  );
  const body = [...writer.declarations, t.exportNamedDeclaration(null, specifiers)];
  // Babel is only to print it. Given it any earlier, it would first work out every scope.
  const fill = { visitor: {}, post: (file: BabelFile) => void (file.ast.program.body = body) };
  const settings = {
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
    compact: false,
    plugins: [() => fill],
  };
  return babel.transformFromAstSync(t.program([]), "", settings)!.code!;
}
