import { createHash } from "node:crypto";
import { createRolldownPlugin, createVitePlugin } from "unplugin";
import type { Options } from "../babel.ts";
import { MEASURING_CALLER } from "../plugin/hosts/coverage.ts";
import { withComponents } from "./components/index.ts";
import { followEdits } from "./dev-server.ts";
import esbuild from "./esbuild.ts";
import { serveHelpers } from "./rollup-helpers.ts";
import { weaving } from "./unplugin.ts";
import { createWeaver } from "./weaver.ts";

export type { Options };

/** The dev server does not bundle such a worker, and it can import nothing. */
const CLASSIC_WORKER = /[?&]worker_file&type=(?!module)/;

const UNDER_VITEST = process.env.VITEST ? { caller: MEASURING_CALLER } : undefined;

const rolldown = createRolldownPlugin<Options, false>((options) =>
  weaving(options, withComponents(createWeaver(options)).adapter),
);

/** The dev server scans the sources, and bundles dependencies, without the project's plugins. */
function optimizerSettings(options: Options, hasRolldown: boolean): object {
  // Its cache knows plugins by name alone.
  const name = `inlaid:${createHash("sha256").update(JSON.stringify(options)).digest("hex").slice(0, 8)}`;
  return hasRolldown
    ? { rolldownOptions: { plugins: [{ ...rolldown(options), name }] } }
    : { esbuildOptions: { plugins: [{ ...esbuild(options), name }] } };
}

const create = createVitePlugin<Options, false>((options) => {
  const { depend, hooks } = followEdits();
  const helpers = serveHelpers(options, "\0");
  const helpersFor = (context: object, id: string) =>
    CLASSIC_WORKER.test(id) ? undefined : helpers.specifierFor(context, id);
  const components = withComponents(createWeaver(options));
  return {
    ...weaving(options, {
      ...components.adapter,
      depend,
      helpersFor,
      handle: ({ weave }) => weave(UNDER_VITEST),
    }),
    vite: {
      ...components.hooks,
      ...hooks,
      ...(helpers.hooks as object),
      // Workers are built with plugins of their own.
      config: () => ({ worker: { plugins: () => [inlaid(options)] } }),
      configEnvironment(this: { meta?: object } | undefined) {
        return { optimizeDeps: optimizerSettings(options, "rolldownVersion" in (this?.meta ?? {})) };
      },
    },
  };
});

/** Compiles constraints in Vite, with no Babel config. */
const inlaid = (options: Options = {}): { name: string } => create(options) as { name: string };

export default inlaid;
