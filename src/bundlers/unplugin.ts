import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin";
import type { Options } from "../babel.ts";
import { ASSET, createWeaver, quotedSpecifiers, SCRIPT, type Weave, type Woven } from "./weaver.ts";

type Handler = (
  module: { source: string; id: string; weave: Weave },
  context: UnpluginBuildContext & UnpluginContext,
) => Promise<Woven | undefined>;

/** What the adapters share: a transform, ahead of the host's own, of the scripts that mention us. */
export function weaving(
  options: Options,
  handle: Handler = ({ source, id, weave }) => weave(source, id),
): UnpluginOptions {
  const weave = createWeaver(options);
  const transform = {
    order: "pre",
    // node_modules is not left out: a package there may import us uncompiled.
    filter: { id: { include: SCRIPT, exclude: ASSET }, code: quotedSpecifiers(options) },
    handler(this: UnpluginBuildContext & UnpluginContext, source: string, id: string) {
      return handle({ source, id, weave }, this);
    },
  };
  return { name: "inlaid", enforce: "pre", transform };
}
