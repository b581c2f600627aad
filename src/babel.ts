import { plugin } from "./compiler.ts";
import type { Options } from "./plugin/options.ts";

export type { Options };

/**
 * The Babel plugin, for Babel 7 and 8.
 *
 * @example
 * ```js
 * export default { plugins: [["inlaid/babel", { locales: ["en", "de"] }]] };
 * ```
 */
// Its type leaves out Babel's own, which differ between versions and which a user may not have installed.
const inlaid = plugin as unknown as (api: object, options: Options) => { name: string; visitor: {} };

export default inlaid;
