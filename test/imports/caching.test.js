import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { createWeaver } from "../../src/hosts/weaver.ts";

// test/toolchains/caching.test.js follows each remedy in its host.

afterEach(() => vi.restoreAllMocks());

async function warningsFor(hosts, followImports) {
  vi.resetModules();
  const { warnOfCaching } = await import("../../src/plugin/hosts/caching.ts");
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (const [index, name] of hosts.entries())
    warnOfCaching({ opts: { filename: `/${index}.ts`, caller: name && { name } } }, { followImports });
  return warn.mock.calls.flat();
}

test.each([
  ["babel-jest", "--no-cache"],
  ["babel-loader", "inlaid/webpack"],
  ["metro", "resetCache"],
])("%s is warned once, of %s", async (host, remedy) => {
  expect(await warningsFor([undefined, host, host])).toEqual([
    expect.stringMatching(new RegExp(`^inlaid: /1.ts: .*${host}.*\nFix: .*${remedy}.*followImports`)),
  ]);
});

test("other hosts are not warned", async () => {
  expect(await warningsFor([undefined, "@babel/cli", "inlaid", "constructor"])).toEqual([]);
});

test.each([true, false])("followImports: %s silences it", async (followImports) => {
  expect(await warningsFor(["babel-jest"], followImports)).toEqual([]);
});

test("a bundler watches the file behind a decorator that is not ours yet", async () => {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "inlaid-watch-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, "marks.ts"), "export const Name = () => {};");
  const source = 'import { Name } from "./marks"; export class User { @Name name = "Ada" }';
  const depend = vi.fn();
  expect(await createWeaver({})(source, join(root, "user.ts"), depend)).toBeUndefined();
  expect(depend.mock.calls).toEqual([[[join(root, "marks.ts")]]]);
});
