import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createProject, createRepository, ROOT, run, tool, write } from "./support.js";

const BUNDLERS = ["vite", "rollup", "webpack", "esbuild"];

const SOURCE = `
  import { Email, Min } from "inlaid";
  export class Customer {
    constructor(@Email readonly email: string, @Min(0) readonly age: number) {}
  }`;

const COMPILE = `
  import { writeFileSync } from "node:fs";
  import { transformFileSync, version } from "@babel/core";
  const [configFile, output] = process.argv.slice(2);
  writeFileSync(output, transformFileSync("customer.ts", { configFile }).code);
  process.stdout.write(version);`;

const USE = `
  const { Customer } = await import(process.argv[2]);
  const results = [["ada@example.org", 36], ["ada", 36], ["ada@example.org", -1]].map((args) => {
    try {
      return new Customer(...args);
    } catch (error) {
      return error.name + " " + error.issues[0].constraint;
    }
  });
  console.log(JSON.stringify(results));`;

const RESULTS = [{ email: "ada@example.org", age: 36 }, "ValidationError Email", "ValidationError Min"];

const config = (plugin) => `{ presets: ["@babel/preset-typescript"], plugins: [${plugin}] }`;
const CONFIGS = {
  "named.json": '{ "presets": ["@babel/preset-typescript"], "plugins": ["inlaid/babel"] }',
  "named.mjs": `export default ${config('"inlaid/babel"')};`,
  "named.cjs": `module.exports = ${config('["inlaid/babel", { locales: ["en"] }]')};`,
  "imported.mjs": `import inlaid from "inlaid/babel"; export default ${config("inlaid")};`,
  "required.cjs": `module.exports = ${config('require("inlaid/babel")')};`,
};

const scratch = mkdtempSync(join(tmpdir(), "inlaid-package-"));
const repository = join(scratch, "repository");
let tarball;

beforeAll(() => {
  run(ROOT, "npm", "pack", "--pack-destination", scratch);
  tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz")),
  );
  createRepository(repository);
});
afterAll(() => rmSync(scratch, { recursive: true }));

test("publint has nothing to say", () => {
  expect(tool(scratch, "publint", "run", tarball, "--strict")).toContain("All good");
});

test("arethetypeswrong finds no problem", () => {
  expect(tool(scratch, "attw", tarball, "--no-definitely-typed")).toContain("No problems found");
});

test("the README's steps from an empty folder end as it says", () => {
  const readme = readFileSync(join(ROOT, "README.md"), "utf8");
  const steps = readme.slice(readme.indexOf("## From an empty folder"));
  const block = (text, language) =>
    text
      .split("```" + language)[1]
      .split("```")[0]
      .replace(/.*\n/, "");
  const project = join(scratch, "readme");
  write(project, { "src/stock.ts": block(readme, "ts"), "babel.config.json": block(steps, "json") });

  const commands = block(steps, "sh").replace(" inlaid ", ` ${tarball} `);
  const [, ending] = /ends with `([^`]+)`/.exec(steps);
  expect(() => run(project, "bash", "-ec", commands)).toThrow(ending);
});

describe.each([
  ["a tarball", 7, () => tarball],
  ["a tarball", 8, () => tarball],
  ["a git URL", 7, () => `git+${pathToFileURL(repository)}`],
])("installed from %s, on Babel %i", (origin, babel, specifier) => {
  const project = join(scratch, `${origin} ${babel}`);

  beforeAll(() => {
    createProject(project, specifier(), `@babel/core@${babel}`, `@babel/preset-typescript@${babel}`);
    write(project, { "customer.ts": SOURCE, "compile.js": COMPILE, "use.js": USE, ...CONFIGS });
  });

  test.each(["babel", "bun", ...BUNDLERS])("inlaid/%s is a function, imported or required", (entry) => {
    const script = `import("inlaid/${entry}").then((m) =>
      console.log(typeof m.default, typeof require("inlaid/${entry}")))`;
    expect(run(project, "node", "--input-type=commonjs", "--eval", script)).toBe("function function\n");
  });

  test("inlaid/jest is a transformer, imported or required", () => {
    const script = `import("inlaid/jest").then((m) =>
      console.log(typeof m.default.createTransformer, typeof require("inlaid/jest").createTransformer))`;
    expect(run(project, "node", "--input-type=commonjs", "--eval", script)).toBe("function function\n");
  });

  test.each(["--import", "--require"])("node %s inlaid/register runs TypeScript", (flag) => {
    expect(JSON.parse(run(project, "node", flag, "inlaid/register", "use.js", "./customer.ts"))).toEqual(
      RESULTS,
    );
  });

  test("inlaid/bun/preload names the entry for Node", () => {
    expect(() => run(project, "node", "--import", "inlaid/bun/preload", "use.js")).toThrow("inlaid/register");
  });

  test.each(['(await import("inlaid"))', 'require("inlaid")'])("%s throws when not compiled", (module) => {
    const script = `(async () => ${module}.Min(0))()`;
    expect(() => run(project, "node", "--input-type=commonjs", "--eval", script)).toThrow("inlaid/babel");
  });

  test.each([
    ["mts", "nodenext", "nodenext"],
    ["cts", "node16", "node16"],
    ["ts", "commonjs", "node10"],
  ])("the types stand alone, and a library can publish its own: .%s, %s", (extension, module, resolution) => {
    write(project, {
      [`library.${extension}`]: `
        import { constraint, Each, Email, Keys, Min, rules, safeParse, schema, Size } from "inlaid";
        import babel, { type Options } from "inlaid/babel";
        ${BUNDLERS.map((name) => `import ${name} from "inlaid/${name}";`).join("\n")}
        import bun from "inlaid/bun";
        import jest from "inlaid/jest";
        const options: Options = { locales: ["en"] };
        export const plugins = [babel, ${BUNDLERS.map((name) => `${name}(options)`)}];
        export const runners: object[] = [bun(options), jest.createTransformer({ ...options, next: "ts-jest" })];
        export const Short = constraint(Size({ max: 3 }));
        export const Stock = constraint(Keys(Email), Each(Min(0)), Short);
        export const ItemRules = rules<{ id: number }>({ id: [Min(1)] });
        export class Customer {
          @Email email = "";
          // @ts-expect-error
          @Email age = 0;
        }
        export const standard = schema(Customer);
        export const result = safeParse(Customer, {});`,
    });
    const flags = `--strict --declaration --esModuleInterop --target es2020 --lib es2020 --outDir built --module ${module} --moduleResolution ${resolution}`;
    expect(tool(project, "tsc", `library.${extension}`, ...flags.split(" "))).toBe("");
  });

  test("each kind of config compiles a class that still throws once node_modules is deleted", () => {
    for (const name of Object.keys(CONFIGS)) {
      expect(run(project, "node", "compile.js", `./${name}`, `${name}.out.js`)).toMatch(
        RegExp(`^${babel}\\.`),
      );
    }
    rmSync(join(project, "node_modules"), { recursive: true });
    for (const name of Object.keys(CONFIGS)) {
      expect(JSON.parse(run(project, "node", "use.js", `./${name}.out.js`)), name).toEqual(RESULTS);
    }
  });
});
