import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { createProject } from "../support/project.js";

/** Nest 11 is tried as CommonJS on TypeScript 5.9, and 12 as ES modules on TypeScript 6, as `nest new` makes them. */
export const VERSIONS = [11, 12];

export const NEST = "node_modules/@nestjs/cli/bin/nest.js";
export const INLAID = "node_modules/inlaid/dist/cli/index.js";

const NEST_PACKAGES = ["cli", "common", "core", "mapped-types", "platform-express", "swagger"];
const TOOLS = [
  ...NEST_PACKAGES.map((name) => `@nestjs/${name}`),
  "@types/node",
  "reflect-metadata",
  "typescript",
];

export const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2023",
      lib: ["es2023"],
      types: ["node"],
      module: "nodenext",
      isolatedModules: true,
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      removeComments: true,
      declaration: true,
      sourceMap: true,
      rootDir: "src",
      outDir: "dist",
      ...options,
    },
    include: ["src"],
  });

export const nestCli = (compilerOptions) => JSON.stringify({ sourceRoot: "src", compilerOptions });

export function nestProject(version, files, more = ["class-validator", "class-transformer"]) {
  const project = createProject({
    suite: join(import.meta.dirname, String(version)),
    tools: [...TOOLS, ...more],
    files: {
      "package.json": JSON.stringify({ type: version === 11 ? "commonjs" : "module" }),
      "tsconfig.json": tsconfig(),
      "nest-cli.json": nestCli({ plugins: ["inlaid/nest"] }),
      ...files,
    },
  });
  return {
    ...project,
    has: (name) => existsSync(join(project.directory, name)),
    nest: (...args) => project.run(process.execPath, [NEST, ...args]),
  };
}

/** A `main.ts` that serves `AppModule` on a free port of this machine. `setUp` is run with `app` before. */
export const main = (imports = "", setUp = "") => `import { NestFactory } from "@nestjs/core";
import { AppModule } from "./app.js";
${imports}

async function start() {
  const app = await NestFactory.create(AppModule, { logger: ["error"] });
  ${setUp}
  await app.listen(0, "127.0.0.1");
  console.log("Serving " + (await app.getUrl()));
}
void start();
`;

/** Waits for an application to start, after the first `seen` characters of output, and gives a client for it. */
export async function clientOf(server, seen = 0) {
  const SERVING = /Serving (http\S+)\n/;
  let hasEnded = false;
  void server.ended.then(() => (hasEnded = true));
  const printed = () => server.printed().slice(seen);
  await vi.waitUntil(() => hasEnded || SERVING.test(printed()), { timeout: 110_000 });
  expect(printed()).toMatch(SERVING);
  const [, url] = SERVING.exec(printed());
  const ask = async (path, request) => {
    const response = await fetch(`${url}/${path}`, request);
    return { status: response.status, body: await response.json() };
  };
  const headers = { "content-type": "application/json" };
  return {
    get: (path) => ask(path),
    post: (path, body) =>
      ask(path, { method: "POST", ...(body !== undefined && { headers, body: JSON.stringify(body) }) }),
  };
}

export const refusal = (...message) => ({
  status: 400,
  body: { message, error: "Bad Request", statusCode: 400 },
});
export const created = (body) => ({ status: 201, body });
