// The config files of the projects that tests build with real tools.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../package/support.js";

/** The code block of a page in docs/ whose first line is the comment `// <title>` or `# <title>`. */
export function sample(page, title) {
  const text = readFileSync(join(ROOT, "docs", page), "utf8");
  const block = text
    .split(/^```.*\n/m)
    .find((one) => ["//", "#"].some((mark) => one.startsWith(`${mark} ${title}\n`)));
  if (!block) throw new Error(`docs/${page} has no sample "${title}".`);
  return block;
}

/** Like `replace`, but a sample that has changed cannot go unnoticed. */
export function change(text, from, to) {
  if (!text.includes(from)) throw new Error(`There is no ${from} in:\n${text}`);
  return text.replace(from, () => to);
}

/** A tsconfig for a bundler. */
export const tsconfig = (more) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "ES2022",
      module: "ESNext",
      moduleResolution: "bundler",
      sourceMap: true,
      skipLibCheck: true,
      types: [],
      ...more,
    },
    include: ["src"],
  });
