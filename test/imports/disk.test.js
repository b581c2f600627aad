import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { truncateSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import ts from "typescript";
import { afterAll, describe, expect, test } from "vitest";
import { filesOnDisk } from "../../src/plugin/imports/disk/index.ts";

const TEMP = realpathSync(mkdtempSync(join(tmpdir(), "inlaid-disk-")));
afterAll(() => rmSync(TEMP, { recursive: true }));

const empty = (names) => Object.fromEntries(names.split(/\s+/).map((name) => [name, ""]));
const link = (target) => ({ linkTo: target });

function project(contents) {
  const root = mkdtempSync(join(TEMP, "p-"));
  const at = (name) => join(root, name);
  function write(more) {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(at(name)), { recursive: true });
      if (content === null || content.linkTo) rmSync(at(name), { force: true, recursive: true });
      if (content === null) continue;
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      if (content.linkTo) symlinkSync(at(content.linkTo), at(name));
      else writeFileSync(at(name), isText ? content : JSON.stringify(content));
    }
  }
  write(contents);
  const files = filesOnDisk();
  const resolve = (specifier, importer = "src/main.ts") => files.resolve(specifier, at(importer));
  const found = (...query) => resolve(...query).path && relative(root, resolve(...query).path);
  return { root, at, write, files, resolve, found };
}

function judge(specifier, importer, config) {
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const { options } = ts.getParsedCommandLineOfConfigFile(config, {}, host);
  const isNode = options.module === ts.ModuleKind.NodeNext;
  const mode = isNode ? ts.getImpliedNodeFormatForFile(importer, undefined, ts.sys, options) : undefined;
  const found = ts.resolveModuleName(specifier, importer, options, ts.sys, undefined, undefined, mode);
  return found.resolvedModule && realpathSync(found.resolvedModule.resolvedFileName);
}

const TREE = {
  ...empty(`src/main.ts src/index.ts src/a.ts src/a.js src/view.tsx src/m.mts src/c.cts src/built.js
    src/built.d.ts src/e.mjs src/e.d.mts src/plain.js src/both.ts src/both.d.ts src/both/index.ts
    src/folder/index.ts src/declared/index.d.ts src/declared/index.js src/user.dto.ts src/nested/lib/t.d.ts
    src/é#1.ts src/style.css src/style.d.css.ts lib/only.ts lib/a.ts generated/made.ts base/top.ts src.ts
    packages/shared/src/index.ts packages/shared/src/money.ts packages/shared/dist/index.d.ts
    node_modules/typed/main.js node_modules/typed/t.d.ts node_modules/typed/deep.d.ts
    node_modules/beside/lib/main.js node_modules/beside/lib/main.d.ts node_modules/bare/index.js
    node_modules/dual/i.d.mts node_modules/dual/r.d.cts node_modules/dual/sub/x.d.ts node_modules/dual/n.d.ts
    node_modules/dual/d.d.ts node_modules/dual/index.d.ts node_modules/untyped/index.js
    node_modules/@types/untyped/index.d.ts node_modules/@types/scope__name/index.d.ts
    node_modules/versions/new/index.d.ts node_modules/versions/index.d.ts
    node_modules/@prisma/client/default.d.ts node_modules/.prisma/client/default.d.ts`),
  "src/nested/package.json": { types: "lib/t.d.ts" },
  "src/linked.ts": link("lib/only.ts"),
  "src/dangling.ts": link("nowhere.ts"),
  "packages/shared/package.json": {
    name: "@app/shared",
    exports: { ".": { source: "./src/index.ts", types: "./dist/index.d.ts" }, "./*": "./src/*.ts" },
  },
  "node_modules/@app/shared": link("packages/shared"),
  "node_modules/typed/package.json": { main: "main.js", types: "t.d.ts" },
  "node_modules/beside/package.json": { main: "lib/main.js" },
  "node_modules/versions/package.json": { types: "index.d.ts", typesVersions: { ">=4": { "*": ["new/*"] } } },
  "node_modules/dual/package.json": {
    exports: {
      ".": { import: { types: "./i.d.mts" }, require: "./r.cjs" },
      "./parts/*": "./sub/*.js",
      "./host": { node: "./n.js", default: "./d.js" },
    },
  },
  "configs/base.json": `{ // with a comment
    "compilerOptions": { "baseUrl": "../base", "rootDirs": ["../src", "../generated"],
      "paths": { "@/*": ["../src/*", "../lib/*"], "exact": ["../lib/a.ts"], }, } }`,
};

const SPECIFIERS = `./a.js ./a ./a.ts ./view.js ./view.jsx ./view ./m.mjs ./c.cjs ./built.js ./built ./e.mjs
  ./plain.js ./both ./both/ ./both.js ./folder ./folder/index.js ./declared ./user.dto ./user.dto.js ./nested . ./
  ../lib/only.js ./é#1.js ./linked.js ./dangling.js ./missing.js ./made.js @/a.js @/only.js @/folder @/none exact
  top.js top #own/a.js #dep app/self @app/shared @app/shared/money typed typed/deep.js beside bare dual dual/parts/x
  dual/host untyped @scope/name versions absent node:fs`.split(/\s+/);

describe.each([
  ["bundler", "module", { module: "preserve" }],
  ["bundler with a condition", "module", { module: "preserve", customConditions: ["source"] }],
  ["nodenext", "module", { module: "nodenext" }],
  ["nodenext", "commonjs", { module: "nodenext" }],
])("resolves as TypeScript does: %s, type %s", (name, type, compilerOptions) => {
  const { at, resolve } = project({
    ...TREE,
    "package.json": {
      name: "app",
      type,
      imports: { "#own/*": "./src/*", "#dep": "typed" },
      exports: { "./self": "./src/a.js" },
    },
    "tsconfig.json": { extends: "./configs/base.json", compilerOptions },
  });
  const expected = (specifier) => judge(specifier, at("src/main.ts"), at("tsconfig.json"));
  // An ES module under nodenext must write extensions. That is for the compiler to enforce.
  const isStrict = name === "nodenext" && type === "module";

  test.each(SPECIFIERS.filter((specifier) => !isStrict || expected(specifier)))("%s", (specifier) => {
    expect(resolve(specifier).path).toBe(expected(specifier));
  });
});

test.each([
  ["node10, past exports", { module: "commonjs" }, "dual/sub/x", "src/main.ts"],
  ["a .cts importer", { module: "nodenext" }, "dual", "src/c.cts"],
  ["an .mts importer", { module: "nodenext" }, "dual", "src/m.mts"],
  ["module suffixes", { moduleSuffixes: [".dto", ""] }, "./user", "src/main.ts"],
  ["Prisma's client", {}, ".prisma/client/default", "node_modules/@prisma/client/default.d.ts"],
])("resolves as TypeScript does: %s", (_, compilerOptions, specifier, importer) => {
  const { at, resolve } = project({ ...TREE, "package.json": {}, "tsconfig.json": { compilerOptions } });
  const expected = judge(specifier, at(importer), at("tsconfig.json"));
  expect(expected).toBeDefined();
  expect(resolve(specifier, importer).path).toBe(expected);
});

const aliasTo = (folder, more) => ({ compilerOptions: { paths: { "@/*": [`./${folder}/*`] } }, ...more });

test("a solution gives each importer the project that includes it", () => {
  const { at, found, resolve } = project({
    ...empty("src/main.ts src/a.ts tools/main.ts tools/a.ts"),
    "tsconfig.json": { files: [], references: [{ path: "./tsconfig.tools.json" }, { path: "./app.json" }] },
    "tsconfig.tools.json": aliasTo("tools", { include: ["tools"] }),
    "app.json": { extends: "./base.json", include: ["src"] },
    "base.json": aliasTo("src"),
  });
  expect([found("@/a"), found("@/a", "tools/main.ts")]).toEqual(["src/a.ts", "tools/a.ts"]);
  const configs = ["tsconfig.json", "app.json", "base.json"].map(at);
  expect(resolve("@/a").settings).toEqual(expect.arrayContaining(configs));
});

test("names the package.json files that an answer depends on", () => {
  const { at, resolve } = project({ ...TREE, "package.json": {} });
  expect(resolve("@app/shared").settings).toEqual([at("package.json"), at("packages/shared/package.json")]);
  expect(resolve("./nested").settings).toEqual([at("src/nested/package.json")]);
  expect(resolve("./a").settings).toEqual([]);
});

test.each([
  ["a tsconfig that is no JSON", { "tsconfig.json": "{ [" }],
  ["a tsconfig of the wrong shape", { "tsconfig.json": { compilerOptions: { paths: 1 }, references: 2 } }],
  ["a missing base", { "tsconfig.json": { extends: "./none.json" } }],
  ["a circle of bases", { "tsconfig.json": { extends: "./tsconfig.json" } }],
  ["a missing reference", { "tsconfig.json": { files: [], references: [{ path: "./none" }] } }],
  ["a folder for a tsconfig", { "tsconfig.json/x": "" }],
])("%s leaves relative imports working", (_, contents) => {
  const { found } = project({
    ...empty("src/main.ts src/a.ts"),
    "src/loop.ts": link("src/loop.ts"),
    ...contents,
  });
  expect(found("./a.js")).toBe("src/a.ts");
  for (const odd of ["@/a", "", "#", "./loop", "./a.ts/b", "\0", "data:,1"])
    expect(found(odd)).toBeUndefined();
});

test.each([
  ["./a", "src/a/index.ts"],
  ["./a.js", "src/a.d.ts"],
  ["./a.mjs", "src/a.mts"],
  ["@/a.dto", "lib/a.dto.ts"],
])("the failure of %s depends on %s", (specifier, name) => {
  const { at, write, resolve, found } = project({ "src/main.ts": "", "tsconfig.json": aliasTo("lib") });
  expect(resolve(specifier).settings).toContain(at(name));
  write(empty(name));
  expect(found(specifier)).toBe(name);
});

test("a package.json that is no JSON resolves nothing", () => {
  const { found } = project({ "node_modules/p/package.json": "{ [", "package.json": "{ [" });
  expect([found("p"), found("#p")]).toEqual([undefined, undefined]);
});

describe.each([
  ["at once", 0],
  ["after its answer has been kept", 80],
])("a change takes effect %s", (_, pause) => {
  const suffixed = { compilerOptions: { moduleSuffixes: [".ios", ""] } };
  const types = (name) => ({ types: name });
  test.each([
    ["a file that now wins", "./a", empty("src/a.d.ts"), empty("src/a.ts"), "src/a.ts"],
    ["a file beside a folder", "./a", empty("src/a/index.ts"), empty("src/a.ts"), "src/a.ts"],
    ["a new index", "./a", empty("src/a/index.js"), empty("src/a/index.ts"), "src/a/index.ts"],
    ["a file that was missing", "./a", {}, empty("src/a.ts"), "src/a.ts"],
    ["a deleted file", "./a", empty("src/a.ts"), { "src/a.ts": null }, undefined],
    ["a new tsconfig", "./a", empty("src/a.ts src/a.ios.ts"), { "tsconfig.json": suffixed }, "src/a.ios.ts"],
    [
      "a changed base config",
      "@/a",
      { ...empty("x/a.ts y/a.ts"), "tsconfig.json": { extends: "./b.json" }, "b.json": aliasTo("x") },
      { "b.json": aliasTo("y") },
      "y/a.ts",
    ],
    [
      "a changed package.json",
      "p",
      {
        ...empty("node_modules/p/x.d.ts node_modules/p/y.d.ts"),
        "node_modules/p/package.json": types("x.d.ts"),
      },
      { "node_modules/p/package.json": types("y.d.ts") },
      "node_modules/p/y.d.ts",
    ],
    [
      "a moved link",
      "./l/a",
      { ...empty("x/a.ts y/a.ts"), "src/l": link("x") },
      { "src/l": link("y") },
      "y/a.ts",
    ],
  ])("%s", async (_name, specifier, before, change, expected) => {
    const { write, found } = project({ "src/main.ts": "", ...before });
    await sleep(pause);
    expect(found(specifier)).not.toBe(expected);
    write(change);
    expect(found(specifier)).toBe(expected);
  });

  test("edits of the same size and modification time", async () => {
    const { at, write, files } = project({});
    for (let count = 100; count < (pause ? 103 : 400); count++) {
      write({ "a.ts": `${count}` });
      utimesSync(at("a.ts"), 1000, 1000);
      if (pause) await sleep(pause);
      expect(files.read(at("a.ts"))).toBe(`${count}`);
    }
  });
});

test("decodes as TypeScript does", () => {
  const text = "\uFEFFtype É = '😀';";
  const wide = () => Buffer.from(text, "utf16le");
  const odd = Buffer.concat([wide().swap16(), Buffer.of(1)]);
  for (const bytes of [text, text.slice(1), wide(), wide().swap16(), odd, Buffer.of(0xff), ""]) {
    const { at, files } = project({ "a.ts": bytes });
    expect(files.read(at("a.ts"))).toBe(ts.sys.readFile(at("a.ts")));
  }
});

test("says why a file cannot be read", () => {
  const { at, files } = project({ "huge.ts": "", "folder.ts/a": "", "dangling.ts": link("none") });
  truncateSync(at("huge.ts"), 33 * 2 ** 20);
  expect(["huge.ts", "folder.ts", "dangling.ts"].map((name) => files.read(at(name)).problem)).toEqual([
    "is larger than 32 MB",
    "is not a regular file",
    "does not exist",
  ]);
});

test("identifies a file by its real path, and finds its project", () => {
  const { root, at, files } = project({ ...TREE, "tsconfig.json": {} });
  for (const name of ["src/index.ts", "src/unsaved.ts"])
    expect(files.identify(at(`node_modules/@app/shared/${name}`))).toBe(at(`packages/shared/${name}`));
  expect(files.projectOf(at("packages/shared/src/index.ts"))).toBe(at("packages/shared"));
  expect(files.projectOf(at("src/folder/index.ts"))).toBe(root);
});
