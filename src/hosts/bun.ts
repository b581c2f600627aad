import type { Options } from "../babel.ts";
import { mapOutputs, type BuildResult } from "./bun/maps.ts";
import { weaveOnLoad, type Builder } from "./bun/weaving.ts";
import type { Woven } from "./weaver.ts";

export type { Options };

interface Plugin {
  name: string;
  setup(build: unknown): void;
}

function create(options?: Options): Plugin {
  return {
    name: "inlaid",
    setup(build: Builder & { onEnd?(end: (result: BuildResult) => void): void }) {
      const wovenByCode = new Map<string, Woven>();
      weaveOnLoad(build, options, (_file, woven) => woven && wovenByCode.set(woven.code, woven));
      if (build.config?.outdir) build.onEnd?.((result) => mapOutputs(result, wovenByCode));
    },
  };
}

/** Compiles constraints in `Bun.build`. It is also a plugin as it stands, for bunfig.toml, which cannot call it. */
const inlaid: ((options?: Options) => Plugin) & Plugin = Object.assign(create, { setup: create().setup });

export default inlaid;
