import { afterEach, expect, test, vi } from "vitest";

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
