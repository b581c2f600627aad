import type { BabelFile } from "@babel/core";
import type { Settings } from "../settings.ts";

/** The Babel hosts that compile a file again only when it has changed itself, by the names they give Babel. */
const REMEDIES = new Map([
  [
    "babel-jest",
    'Use the transformer "inlaid/jest" in place of "inlaid/babel", or run Jest with `--no-cache`.',
  ],
  ["babel-loader", 'Use the webpack plugin "inlaid/webpack" in place of "inlaid/babel".'],
  ["metro", "Set `resetCache: true` in Metro's config, and restart it after editing a type."],
]);

let hasWarned = false;

/** For a file whose output depends on others. Babel gives a plugin no way to tell its host which. */
export function warnOfCaching(file: BabelFile, { followImports }: Pick<Settings, "followImports">): void {
  const host = file.opts.caller?.name ?? "";
  const remedy = REMEDIES.get(host);
  if (hasWarned || !remedy || followImports !== undefined) return;
  hasWarned = true;
  console.warn(
    `inlaid: ${file.opts.filename}: These checks depend on imported declarations. ` +
      `When only those change, ${host} keeps the old checks.\n` +
      `Fix: ${remedy} Then, if the warning remains, set inlaid's option \`followImports: true\` to silence it.`,
  );
}
