import type { Options } from "../babel.ts";
import { unplugin } from "./unplugin.ts";

export type { Options };

/** Compiles constraints in Rollup, with no Babel config. */
const inlaid: (options?: Options) => { name: string } = unplugin.rollup;

export default inlaid;
