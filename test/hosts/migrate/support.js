import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { migrate } from "../../../src/migrate/index.ts";
import { createProject } from "../support/project.js";

const TOOLS = [
  "@nestjs/common",
  "@nestjs/mapped-types",
  "@types/node",
  "class-transformer",
  "class-validator",
  "reflect-metadata",
  "typescript",
];
const INLAID = "node_modules/inlaid/dist/cli/index.js";

export const library = createRequire(import.meta.url);

/** The main file of an application, which exports its pipe. */
export const main = (options) => `import "reflect-metadata";
import { ValidationPipe } from "@nestjs/common";

export const pipe = new ValidationPipe(${JSON.stringify(options)});
`;

/**
 * Compiles `files`, migrates them, and compiles them again with their types checked. `before` and
 * `after` load a module of either build.
 */
export async function migrated(files, compilerOptions = {}) {
  const project = createProject({
    suite: import.meta.dirname,
    tools: TOOLS,
    files: {
      "package.json": '{ "private": true }',
      "tsconfig.json": JSON.stringify({
        compilerOptions: {
          target: "es2021",
          module: "commonjs",
          types: ["node"],
          strict: true,
          strictPropertyInitialization: false,
          skipLibCheck: true,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          rootDir: "src",
          ...compilerOptions,
        },
        include: ["src"],
      }),
      ...files,
    },
  });
  const { directory } = project;
  await project.node("node_modules/typescript/bin/tsc", "--noCheck", "--outDir", "before");
  const migration = migrate(directory, [directory]);
  for (const [path, text] of migration.texts) writeFileSync(path, text);
  const build = await project.run(process.execPath, [INLAID, "tsc", "--outDir", "after"]);
  const require = createRequire(join(directory, "package.json"));
  const loader = (folder) => (name) => require(`./${folder}/${name}`);
  return { project, migration, build, before: loader("before"), after: loader("after") };
}

/** Puts before a source the imports of what it calls from the two libraries. */
export function importing(source) {
  const called = [...new Set(source.match(/\b\w+(?=\()/g))];
  const lines = ["class-transformer", "class-validator"].flatMap((name) => {
    const names = called.filter((one) => /^[A-Z]|^registerDecorator$/.test(one) && one in library(name));
    return names.length > 0 ? `import { ${names.join(", ")} } from "${name}";\n` : [];
  });
  return lines.join("") + source;
}
