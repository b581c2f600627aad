import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { inlaid } from "../support/weave.js";
import { runs, timeout } from "../properties/support.js";
import { babel7 } from "../support/babel.js";

const PACKAGES = [
  ["ajv/lib", ".ts"],
  ["@trpc/server/src", ".ts"],
  ["hono/dist", ".js"],
  ["validator/lib", ".js"],
  ["@babel/traverse/lib", ".js"],
];

function compile(source, filename, plugins) {
  const syntax = filename.endsWith(".ts") ? [babel7.load("plugin-syntax-typescript")] : [];
  const settings = { filename, babelrc: false, configFile: false, sourceType: "unambiguous", compact: false };
  return babel7.core.transformSync(source, { ...settings, plugins: [...plugins, ...syntax] }).code;
}

const linesOf = (code) => code.split("\n").filter((line) => line !== "");

/** An even spread of a package's files, which a long run widens to all of them. */
function filesOf(directory, extension) {
  const root = fileURLToPath(new URL(`../../node_modules/${directory}`, import.meta.url));
  const names = readdirSync(root, { recursive: true }).filter(
    (name) => name.endsWith(extension) && !name.endsWith(".d.ts"),
  );
  const step = Math.ceil(names.length / runs(20).numRuns);
  return names
    .sort()
    .filter((_, index) => index % step === 0)
    .map((name) => join(root, name));
}

test.for(PACKAGES)(
  "%s comes out the same with and without the plugin",
  { timeout },
  ([directory, extension]) => {
    const files = filesOf(directory, extension);
    expect(files.length).toBeGreaterThan(1);
    for (const file of files) {
      const source = readFileSync(file, "utf8");
      const plain = compile(source, file, []);
      expect(compile(source, file, [inlaid]), file).toBe(plain);

      // A mere mention gets past the test on the text, and an import has the whole file read and rewritten.
      const mention = `${source}\n;"inlaid";`;
      const expected = compile(mention, file, []);
      expect(compile(mention, file, [inlaid]), file).toBe(expected);
      const rewritten = compile(`${mention}\nconst { Min: Unused } = require("inlaid");`, file, [inlaid]);
      expect(linesOf(rewritten), file).toEqual(linesOf(expected));
    }
  },
);
