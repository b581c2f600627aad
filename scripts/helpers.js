// Turns the functions and constants of src/helpers into the templates that the plugin writes into users' code.
import { existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import babel from "@babel/core";
import { build } from "esbuild";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SOURCE = join(ROOT, "src/helpers");
const TARGET = join(ROOT, "src/checks/helpers.generated.ts");
const PLAIN = { babelrc: false, configFile: false, browserslistConfigFile: false, comments: false };
const HOLE = "$hole$";

const files = () =>
  readdirSync(SOURCE, { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .toSorted();

/** What the files export. A regex or a number may be computed, from a grammar say, and is written as its value. */
async function evaluate() {
  const { outputFiles } = await build({
    stdin: {
      contents: files()
        .map((name) => `export * from ${JSON.stringify(`./${name}`)};`)
        .join("\n"),
      resolveDir: SOURCE,
    },
    bundle: true,
    format: "esm",
    platform: "node",
    mainFields: ["module", "main"],
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`);
}

/** The top-level declarations of a file, each as an expression with holes for the others that it names. */
function declarationsOf(name, values) {
  const filename = join(SOURCE, name);
  const presets = [[fileURLToPath(import.meta.resolve("@babel/preset-typescript"))]];
  const { code } = babel.transformSync(readFileSync(filename, "utf8"), { ...PLAIN, filename, presets });
  const found = [];
  const note = (path, id, value) => {
    const known = values[id];
    if (known instanceof RegExp) return found.push({ name: id, parts: [String(known)], needs: [] });
    if (id in values && Object(known) !== known) return undefined;
    const references = [];
    path.traverse({
      ReferencedIdentifier({ node, scope, parent }) {
        if (scope.getBinding(node.name)?.scope.path.isProgram())
          references.push({ node, isKey: parent.shorthand });
      },
    });
    const from = value.type === "FunctionDeclaration" ? value.id.end : value.start;
    let text = code.slice(from, value.end);
    const needs = [];
    for (const { node, isKey } of references.toSorted((a, b) => b.node.start - a.node.start)) {
      const isPrimitive = node.name in values && Object(values[node.name]) !== values[node.name];
      if (!isPrimitive) needs.unshift(node.name);
      const filling =
        (isKey ? `${node.name}: ` : "") + (isPrimitive ? JSON.stringify(values[node.name]) : HOLE);
      text = text.slice(0, node.start - from) + filling + text.slice(node.end - from);
    }
    return found.push({
      name: id,
      parts: (from === value.start ? text : `function ${text}`).split(HOLE),
      needs,
    });
  };
  babel.traverse(babel.parseSync(code, PLAIN), {
    FunctionDeclaration: (path) =>
      void (path.parentPath.scope.path.isProgram() && note(path, path.node.id.name, path.node)),
    VariableDeclarator: (path) =>
      void (path.scope.path.isProgram() && note(path, path.node.id.name, path.node.init)),
  });
  return found.map((one) => ({ ...one, file: name }));
}

export async function generateHelpers() {
  const values = await evaluate();
  const all = files().flatMap((name) => declarationsOf(name, values));
  for (const { name, file, needs } of all) {
    if (all.some((other) => other.name === name && other.file !== file))
      throw new Error(`Two helpers are named ${name}.`);
    const missing = needs.find((need) => !all.some((other) => other.name === need));
    if (missing) throw new Error(`${name} in src/helpers/${file} names ${missing}, which is no helper.`);
  }
  const lines = all.map(
    ({ name, parts, needs }) =>
      `export const ${name}: Helper = new Helper("${name}", { raw: ${JSON.stringify(parts)} }, () => [${needs.join(", ")}]);`,
  );
  const text = `// Made from src/helpers by scripts/helpers.js.\nimport { Helper } from "./code.ts";\n\n${lines.join("\n")}\n`;
  if (existsSync(TARGET) && readFileSync(TARGET, "utf8") === text) return;
  writeFileSync(`${TARGET}.${process.pid}`, text);
  renameSync(`${TARGET}.${process.pid}`, TARGET);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await generateHelpers();
