import type { Options } from "../babel.ts";
import { unplugin } from "./unplugin.ts";

export type { Options };

/** Compiles constraints in webpack, with no Babel config. */
const inlaid: (options?: Options) => { apply(compiler: unknown): void } = unplugin.webpack;

export default inlaid;
