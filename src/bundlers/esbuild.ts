import type { Options } from "../babel.ts";
import { unplugin } from "./unplugin.ts";

export type { Options };

/** Compiles constraints in esbuild, with no Babel config. */
const inlaid: (options?: Options) => { name: string; setup(build: unknown): void } = unplugin.esbuild;

export default inlaid;
