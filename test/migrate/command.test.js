import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { migrate } from "../../src/cli/migrate.ts";
import { MAIN, projectOf } from "./support.js";

const USER =
  '\uFEFFimport { IsInt } from "class-validator";\nexport class User {\n  @IsInt() age: number;\n}\n';

afterEach(() => vi.restoreAllMocks());

/** Runs the command on a clock that advances by `step` at each look. */
function run(paths, options = {}, step = 0) {
  const printed = { stdout: "", stderr: "" };
  for (const name of Object.keys(printed))
    vi.spyOn(process[name], "write").mockImplementation((text) => Boolean((printed[name] += text)));
  let now = 0;
  vi.spyOn(Date, "now").mockImplementation(() => (now += step));
  try {
    migrate(paths, options);
  } finally {
    vi.restoreAllMocks();
  }
  return printed;
}

test("it prints a diff and a report, and changes nothing", () => {
  const root = projectOf({ "user.ts": USER });
  const { stdout, stderr } = run([root]);
  expect(stdout).toContain("--- a/user.ts\n+++ b/user.ts\n");
  expect(stdout).toContain("-  @IsInt() age: number;\n+  @Integer age: number;\n");
  expect(stdout).toMatch(/1 class in 1 file can move, 0 left\. Nothing was changed/);
  expect(stderr).toBe("");
  expect(readFileSync(join(root, "user.ts"), "utf8")).toBe(USER);
  expect(readFileSync(join(root, "main.ts"), "utf8")).toBe(MAIN);
});

test("--write changes the files and keeps a byte order mark, and a second run has no diff", () => {
  const root = projectOf({ "user.ts": USER });
  expect(run([root], { write: true }).stdout).toMatch(/^Moved:\n {2}user\.ts: User\n/);
  expect(readFileSync(join(root, "user.ts"), "utf8")).toMatch(
    /^\uFEFFimport \{ Integer, Validated \} from "inlaid";\n/,
  );
  expect(run([root]).stdout).toBe("No class with class-validator's decorators was found.\n");
});

test("a long run shows progress, apart from the diff", () => {
  const { stdout, stderr } = run([projectOf({ "user.ts": USER })], {}, 5000);
  expect(stderr).toMatch(/^Reading: 0 of 2\n[^]*Building: 0 of 1\n$/);
  expect(stdout).not.toContain("Reading");
});

test("it refuses a path that is missing, or in another project", () => {
  const [one, other] = [projectOf({}), projectOf({})];
  expect(() => run([join(one, "none")])).toThrow(/none does not exist/);
  expect(() => run([one, other])).toThrow(/one project at a time/);
});
