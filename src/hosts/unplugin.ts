import type { TransformOptions } from "@babel/core";
import type { UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin";
import type { Options } from "../babel.ts";
import { mayBeOurs } from "../plugin/mentions.ts";
import { HELPERS_ID, importing } from "./shared-helpers.ts";
import { ASSET, createWeaver, isCommonJs, SCRIPT, type Weave, type Woven } from "./weaver.ts";

export type Context = UnpluginBuildContext & UnpluginContext;

interface Script {
  source: string;
  id: string;
  weave(extra?: TransformOptions): Promise<Woven | undefined>;
}

/** Where a host needs more than what they share. */
interface Adapter {
  /** The ids to look at, and what weaves them. By default, scripts. */
  include?: RegExp[];
  weaver?: Weave;
  handle?(script: Script, context: Context): Promise<Woven | undefined>;
  depend?(context: Context, files: readonly string[], id: string): void;
  /** What a script imports its helpers from. Without that, it holds its own. */
  helpersFor?(context: Context, id: string): Promise<string | undefined> | string | undefined;
}

export function watch(context: Pick<Context, "addWatchFile">, files: readonly string[]): void {
  for (const file of files) context.addWatchFile(file);
}

/** What the adapters share: a transform, ahead of the host's own, of the scripts that may be ours. */
export function weaving(
  options: Options,
  {
    include = [SCRIPT],
    weaver = createWeaver(options),
    handle = (script) => script.weave(),
    depend = watch,
    helpersFor,
  }: Adapter = {},
): UnpluginOptions {
  const transform = {
    order: "pre",
    // node_modules is not left out: a package there may import us uncompiled.
    filter: { id: { include, exclude: [ASSET, HELPERS_ID] } },
    handler(this: Context, source: string, id: string) {
      if (!mayBeOurs(source, options)) return undefined;
      const weave: Script["weave"] = async (extra) =>
        weaver(
          source,
          id,
          (files) => depend(this, files, id),
          importing(isCommonJs(id) ? undefined : await helpersFor?.(this, id), extra),
        );
      return handle({ source, id, weave }, this);
    },
  };
  return { name: "inlaid", enforce: "pre", transform };
}
