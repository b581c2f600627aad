import { expect, test } from "vitest";
import { createProject } from "../support/project.js";
import { INLAID } from "./support.js";

const inlaid = (project, ...args) => project.run(process.execPath, [INLAID, ...args]);

test("--version and --help need neither Babel nor TypeScript", async () => {
  const project = createProject({ babel: null });
  const { version, bin } = JSON.parse(project.read("node_modules/inlaid/package.json"));
  expect(project.read(`node_modules/inlaid/${bin.inlaid}`)).toMatch(/^#!\/usr\/bin\/env node\n/);
  expect(await inlaid(project, "--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(await inlaid(project, "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("tsc ["),
  });
});

test.each([
  [[], "Usage: inlaid"],
  [["tcs"], "Did you mean tsc?"],
  [["--wrong"], "unknown option '--wrong'"],
])("%j is wrong usage", async (args, text) => {
  expect(await inlaid(createProject({}), ...args)).toEqual({
    status: 2,
    stdout: "",
    output: expect.stringContaining(text),
  });
});

test.each([
  [{ babel: null }, "npm install --save-dev @babel/core"],
  [{}, "npm install --save-dev typescript"],
  [
    { files: { "node_modules/typescript/package.json": '{ "version": "7.0.2", "bin": { "tsc": "tsc" } }' } },
    "This project has 7.0.2",
  ],
])("`inlaid tsc` in %j says what to install", async (settings, text) => {
  const { status, output } = await inlaid(createProject(settings), "tsc");
  expect([status, output]).toEqual([1, expect.stringMatching(/^inlaid: .*\n$/)]);
  expect(output).toContain(text);
});
