import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { nodeBinary } from "../../../scripts/node-binary.js";
import { createProject, sample } from "../support/project.js";

const suite = fileURLToPath(new URL(".", import.meta.url));

export const installed = (path) => join(suite, "node_modules", path);

export const NODE = { 20: nodeBinary(20), 24: nodeBinary(24) };

export const runnerProject = (settings) => createProject({ suite, ...settings });

export const documented = (title) => sample("runners.md", title);

export const manifest = (fields) => ({ "package.json": JSON.stringify({ private: true, ...fields }) });

export const tsconfig = (compilerOptions) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });

/** A build error, in a file that `src/main.ts` imports. */
export const BROKEN = {
  "src/main.ts": 'import "./broken.ts";',
  "src/broken.ts": 'import { Min } from "inlaid";\nexport class A {\n  @Min(1) name!: string;\n}',
};
export const BROKEN_REPORT = /broken\.ts[^]*@Min\(1\) name[^]*Fix:|broken\.ts[^]*Fix:[^]*@Min\(1\) name/;
