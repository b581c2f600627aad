import { rmSync } from "node:fs";
import { join, parse } from "node:path";
import { describe, expect, test } from "vitest";
import { change, sample } from "../../support/configs.js";
import { DECORATOR, edit, expectReport, GERMAN, program } from "../support/program.js";
import { eventually, frameworkProject, open, serve, tsconfig } from "./support.js";

const NEXT = "node_modules/next/dist/bin/next";

const APP = {
  ...program({ extension: "" }),
  "src/rules.ts": `
    import { constraint, MinLength } from "inlaid";
    export const Username = constraint(MinLength(3));`,
  // It does not name the package.
  "src/user.ts": `
    import { Username } from "./rules";
    export class User { constructor(@Username readonly name: string) {} }`,
  "node_modules/uncompiled/package.json": '{ "name": "uncompiled", "type": "module" }',
  "node_modules/uncompiled/index.d.ts": "export const isAge: (years: number) => boolean;",
  "node_modules/uncompiled/index.js": `
    import { is, Min, Validated } from "inlaid";
    @Validated class Age { @Min(0) years }
    export const isAge = (years) => is(Age, { years });`,
  "src/app/api/route.ts": `
    import { isAge } from "uncompiled";
    import { User } from "../../user";
    import { Line } from "../../order";
    import { report } from "../../report";
    export const GET = ({ url }: Request) => Response.json(
      url.includes("?throw") ? new Line(0) : { ...report(), ages: [1, -1].map(isAge), user: new User("Ann") },
    );`,
  "src/app/actions.ts": `"use server";
    import { isValidationError } from "inlaid";
    import { report } from "../report";
    import { User } from "../user";
    export async function act(name: string) {
      try {
        return { user: new User(name).name };
      } catch (error) {
        return { ...report(), refused: isValidationError(error) };
      }
    }`,
  "src/app/layout.tsx": `
    import { report } from "../report";
    export default function Layout({ children }: { children: React.ReactNode }) {
      return <html><body><output>{JSON.stringify(report())}</output>{children}</body></html>;
    }`,
  "src/app/page.tsx": `"use client";
    import { is, Validated } from "inlaid";
    import { useEffect, useState } from "react";
    import { report } from "../report";
    import type { Status } from "../status";
    import { act } from "./actions";
    @Validated class Filter { status!: Status }
    export default function Page() {
      const [results, setResults] = useState<object>();
      useEffect(() => {
        act("x").then((action) => setResults({ action, client: report(), ships: is(Filter, { status: "shipped" }) }));
      }, []);
      return results ? <pre>{JSON.stringify(results)}</pre> : null;
    }`,
};

function configOf(options) {
  // The project's packages are links to this checkout's, and Turbopack reads nothing outside its root.
  const root = JSON.stringify(parse(process.cwd()).root);
  const config = change(sample("setup.md", "next.config.js"), "turbopack: {", `turbopack: { root: ${root},`);
  const more = "agentRules: false, experimental: { agentUpgrade: false, cpus: 1, serverSourceMaps: true },";
  return change(
    change(config, "export default {", `export default { ${more}`),
    "options = {}",
    `options = ${options}`,
  );
}

const create = (options) =>
  frameworkProject({
    tools: ["next", "react", "react-dom", "typescript", "@types/node", "@types/react"],
    files: { ...APP, "tsconfig.json": tsconfig({ jsx: "react-jsx" }), "next.config.js": configOf(options) },
  });

async function expectAll({ get }, { read }, { edited = false, message }) {
  const { action, client, ships } = await read("pre");
  const route = JSON.parse(await get("/api"));
  for (const report of [route, await read("output"), action, client])
    expectReport(report, { edited, message, stack: false });
  expect([action.refused, ships, route.ages]).toEqual([true, edited, [true, false]]);
}

/** Next.js applies source maps to the errors that it logs, not to `error.stack`. */
async function expectTrace({ get, printed }) {
  await get("/api?throw");
  await eventually(() => expect(printed()).toMatch(DECORATOR));
}

describe.each(["--turbopack", "--webpack"])("Next.js with %s", (bundler) => {
  const at = (port) => ["--hostname=127.0.0.1", `--port=${port}`];

  test("the dev server follows a type in a route handler, a server action and both kinds of component", async () => {
    const project = create("{}");
    const server = await serve(project, (port) => [NEXT, "dev", bundler, ...at(port)]);
    await expectTrace(server);
    const page = await open(server.url);
    await eventually(() => expectAll(server, page, {}));
    project.write(edit());
    // The page may call the action before the server has been updated.
    await eventually(() => page.load().then(() => expectAll(server, page, { edited: true })));

    // The error is in user.ts, and is made and mended in another file.
    project.write({ "src/rules.ts": APP["src/rules.ts"].replaceAll("MinLength", "Min") });
    await eventually(async () => {
      await server.get("/api");
      expect(server.printed()).toMatch(/user\.ts[^]*Fix:/);
    });
    expect(server.printed()).not.toContain("compiler.cjs");
    project.write({ "src/rules.ts": APP["src/rules.ts"] });
    await eventually(async () => expect(JSON.parse(await server.get("/api")).user).toEqual({ name: "Ann" }));
  });

  test("a build takes options, and follows a type through its cache", async () => {
    const project = create('{ locales: ["de"] }');
    await project.node(NEXT, "build", bundler);
    project.write(edit());
    await project.node(NEXT, "build", bundler);
    // A production server has no development dependencies.
    rmSync(join(project.directory, "node_modules/inlaid"), { recursive: true });
    const server = await serve(project, (port) => [NEXT, "start", ...at(port)]);
    await expectAll(server, await open(server.url), { edited: true, message: GERMAN });
    await expectTrace(server);
  });
});
