import { describe, expect, test, vi } from "vitest";
import { edit, expectReport, GERMAN, program } from "../support/program.js";
import { CONSOLE, INLAID, projectOn, tsconfig, VERSIONS } from "./support.js";

const OURS = /^(?:address|order|report)\.js(?:\.map)?$/;
const TYPE_ERROR = { "src/wrong.ts": 'export const count: number = "1";\n' };
const BUILD_ERROR = {
  "src/name.ts":
    'import { Max } from "inlaid";\nexport class Name {\n  @Max(9) text: any = "";\n  @Max(1) size = 2;\n}\n',
};
const IN_GERMAN = { "package.json": '{ "type": "module", "inlaid": { "locales": ["de"] } }' };
const QUIET = { status: 0, output: "" };

/** Runs tsc and then `inlaid tsc`, each into an empty folder. Only the JavaScript of our files may differ. */
async function expectLikeTsc(project, folder, ...args) {
  const outcomes = [];
  for (const command of [project.tsc, project.inlaid]) {
    project.remove(folder);
    const { status, output } = await command(...args);
    const files = Object.entries(project.filesIn(folder)).map(([name, text]) => [
      name,
      OURS.test(name) || text,
    ]);
    outcomes.push({ status, output, files: Object.fromEntries(files) });
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
  return outcomes[0];
}

describe.concurrent.each(VERSIONS)("TypeScript %i", (version) => {
  test("gives tsc's files, declarations, errors and exit code, with the checks woven in", async () => {
    const project = projectOn(version, {
      ...TYPE_ERROR,
      "config/build.json": tsconfig(
        { rootDir: "../src", declaration: true, declarationMap: true, inlineSources: true, emitBOM: true },
        { include: ["../src"] },
      ),
    });
    const { status, output, files } = await expectLikeTsc(
      project,
      "out",
      "-p",
      "config/build.json",
      "--outDir",
      "out",
    );
    expect([status, output]).toEqual([2, expect.stringContaining("TS2322")]);
    expect(files["order.d.ts"]).toContain("class Order");
    expectReport(await project.report("out/main.js"));
    expect(project.read("out/order.js")).toMatch(/^\uFEFF(?![^]*"inlaid")/);
    expect(JSON.parse(project.read("out/order.js.map"))).toMatchObject({
      sources: ["../src/order.ts"],
      sourcesContent: [project.read("src/order.ts")],
    });
  });

  test("--incremental follows an imported type and the options, and holds back what tsc holds back", async () => {
    const project = projectOn(version, {
      "tsconfig.json": tsconfig({
        isolatedModules: true,
        noEmitOnError: true,
        sourceMap: false,
        inlineSourceMap: true,
      }),
    });
    // Its record says that all is up to date, with no check woven in.
    await project.tsc("--incremental");
    project.write({ ...edit(), ...IN_GERMAN });
    expect(await project.inlaid("--incremental")).toMatchObject(QUIET);
    expectReport(await project.report(), { edited: true, message: GERMAN });

    const built = project.read("dist/order.js");
    project.write({ ...program({ extension: ".js" }), ...TYPE_ERROR });
    expect((await project.inlaid("--incremental")).status).toBe(1);
    expect(project.read("dist/order.js")).toBe(built);
  });
});

// Versions 5 and 6 take the same path through our code, so each of these runs on one of them.
describe.concurrent.each([5, 7])("TypeScript %i", (version) => {
  test("--build weaves each project, and follows a type into the one that uses it", async () => {
    const { "src/status.ts": status, "src/address.ts": address, ...others } = program({ extension: ".js" });
    const project = projectOn(version, {
      ...others,
      "src/status.ts": 'export type { Status } from "../lib/dist/status.js";',
      "src/address.ts": 'export { Address } from "../lib/dist/address.js";',
      "tsconfig.json": tsconfig({}, { references: [{ path: "lib" }] }),
      "lib/src/status.ts": status,
      "lib/src/address.ts": address,
      "lib/tsconfig.json": tsconfig({ composite: true }),
    });
    expect(await project.inlaid("--build")).toMatchObject(QUIET);
    expectReport(await project.report());
    project.write(edit({ folder: "lib/src" }));
    expect((await project.inlaid("-b", ".", "--verbose")).status).toBe(0);
    expectReport(await project.report(), { edited: true });
  });
});

describe.concurrent.each([6, 7])("TypeScript %i", (version) => {
  test("--watch follows types, options and build errors, and ends with its tsc", async () => {
    const project = projectOn(version, { "tsconfig.json": tsconfig({ isolatedModules: true }) });
    const watcher = project.start(process.execPath, [INLAID, "tsc", "--watch"]);
    async function after(files, line) {
      const seen = watcher.printed().length;
      project.write(files);
      await vi.waitFor(() => expect(watcher.printed().slice(seen)).toContain(line), { timeout: 100_000 });
    }
    try {
      await after({}, "Found 0 errors");
      expectReport(await project.report());
      await after(edit(), "Found 0 errors");
      expectReport(await project.report(), { edited: true });
      await after(IN_GERMAN, "Found 0 errors");
      await vi.waitFor(async () => expectReport(await project.report(), { edited: true, message: GERMAN }), {
        timeout: 100_000,
      });
      await after(BUILD_ERROR, "Found 1 error.");
    } finally {
      // The pipe closes only when tsc, which shares it, has ended too.
      await watcher.stop("SIGTERM");
    }
  });

  test("a build error fails the command, and leaves a file that throws it", async () => {
    const project = projectOn(version, BUILD_ERROR);
    expect(await project.inlaid("--noEmit")).toMatchObject({
      status: 1,
      output: expect.stringContaining("name.ts"),
    });
    expect(project.filesIn("dist")).toEqual({});
    const { status, output } = await project.inlaid();
    expect([status, output]).toEqual([1, expect.stringContaining("@Max(1) size = 2")]);
    expect(await project.failure("dist/name.js")).toContain("@Max(1) size = 2");
  });
});

describe.concurrent("what every version has in common", () => {
  test.each([
    ["--version"],
    ["--wrong"],
    ["-p", "missing"],
    ["--showConfig"],
    ["-b", "--dry", "missing"],
    ["--emitDeclarationOnly", "-d"],
  ])("%s is as with tsc", async (...args) => void (await expectLikeTsc(projectOn(7), "dist", ...args)));

  test("files on the command line, for ES5 and CommonJS", async () => {
    const project = projectOn(5, {
      "package.json": "{}",
      "tags.ts": `import { Each, NotBlank } from "inlaid";
        ${CONSOLE}
        class Post { constructor(@Each(NotBlank) tags: Set<string>) {} }
        try { new Post(new Set([" "])); } catch (error) { console.log(error.message); }`,
    });
    const flags = "--experimentalDecorators --lib es2020 --skipLibCheck".split(" ");
    expect(await project.inlaid("tags.ts", ...flags)).toMatchObject(QUIET);
    expect(await project.node("tags.js")).toBe("tags[0] must not be blank\n");
  });

  test("a decorator that ceases to be a constraint takes its check along", async () => {
    const project = projectOn(7, {
      "tsconfig.json": tsconfig({ isolatedModules: true, incremental: true }),
      "src/rule.ts":
        'import { constraint, NotBlank } from "inlaid";\nexport const Named = constraint(NotBlank);',
      "src/user.ts":
        'import { Named } from "./rule.js";\nclass User { @Named name = " ".trim(); }\nnew User();',
    });
    await project.inlaid();
    expect(await project.failure("dist/user.js")).toContain("name must not be blank");
    project.write({ "src/rule.ts": "export function Named(..._given: unknown[]): void {}" });
    await project.inlaid();
    expect(await project.node("dist/user.js")).toBe("");
  });

  test.each([
    [5, ["--outFile", "dist/all.js", "--module", "amd"], "outDir"],
    [7, ["--watch", "--locale", "de"], "--locale"],
  ])("on %i, %j is refused before anything is written", async (version, args, word) => {
    const project = projectOn(version);
    expect(await project.inlaid(...args)).toMatchObject({ status: 1, output: expect.stringContaining(word) });
    expect(project.filesIn("dist")).toEqual({});
  });

  test("a wrong option is told once", async () => {
    const project = projectOn(7, { "package.json": '{ "type": "module", "inlaid": { "locale": "de" } }' });
    const { status, output } = await project.inlaid();
    expect([status, output.match(/unknown option `locale`/g).length]).toEqual([1, 1]);
  });
});
