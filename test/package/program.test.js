// Ordinary classes, from the packed package to Node, as a new user would get them.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { createProject, ROOT, run, write } from "./support.js";

const PROGRAM = `
  import { CreditCard, Email, Min, NotBlank, safeParse, Validated } from "inlaid";

  enum Kind { Cash = "cash", Card = "card" }
  @Validated class Cash { readonly kind = Kind.Cash; }
  @Validated class Card { readonly kind = Kind.Card; @CreditCard no!: string; }
  @Validated class Order { pay!: Cash | Card; }

  @Validated class User { @Email mail!: string; }
  @Validated class Page<T> { items!: T[]; }
  @Validated class Users extends Page<User> {}
  @Validated class Listing { page!: Page<User>; }

  class Shape {}
  class Square extends Shape {
    @Min(0) area = 0;
    constructor(@NotBlank readonly name: string, side: number) {
      super();
      const isEmpty = () => side === 0;
      if (isEmpty()) return;
      const area = side * Math.abs(side);
      this.area = area;
    }
  }

  const brief = (issues: any[]) => issues.map(({ path, constraint }) => path.join(".") + " " + constraint).join();
  function parsed(type: any, data: unknown, look: (made: any) => unknown = () => "ok") {
    const result = safeParse(type, data);
    return result.success ? look(result.data) : brief(result.issues);
  }
  function square(name: string, side: number) {
    try {
      return { ...new Square(name, side) };
    } catch (error: any) {
      return error.issues ? brief(error.issues) : String(error);
    }
  }

  const [good, bad] = ["ada@example.org", "ada"].map((mail) => ({ items: [{ mail }] }));
  console.log(JSON.stringify({
    union: [
      parsed(Order, { pay: { kind: "cash" } }, ({ pay }) => pay instanceof Cash),
      parsed(Order, { pay: { kind: "card", no: "4111111111111111" } }, ({ pay }) => pay instanceof Card),
      parsed(Order, { pay: { kind: "card", no: "junk" } }),
    ],
    generic: [
      parsed(Users, good, ({ items }) => items[0] instanceof User && items[0].mail),
      parsed(Users, bad),
      parsed(Listing, { page: good }, ({ page }) => page instanceof Page && page.items[0] instanceof User),
      parsed(Listing, { page: bad }),
    ],
    earlyReturn: [square("a", 0), square("a", 2), square("a", -2), square(" ", 0)],
  }));`;

const RESULTS = {
  union: [true, true, "pay.no CreditCard"],
  generic: ["ada@example.org", "items.0.mail Email", true, "page.items.0.mail Email"],
  earlyReturn: [{ name: "a", area: 0 }, { name: "a", area: 4 }, "area Min", "name NotBlank"],
};

const BUILDS = {
  Babel: `
    import { mkdirSync, writeFileSync } from "node:fs";
    import { transformFileSync } from "@babel/core";
    const presets = [["@babel/preset-typescript", { allowDeclareFields: true }]];
    mkdirSync("dist", { recursive: true });
    writeFileSync("dist/main.js", transformFileSync("main.ts", { presets, plugins: ["inlaid/babel"] }).code);`,
  Vite: `
    import inlaid from "inlaid/vite";
    import { build } from "vite";
    const lib = { entry: "main.ts", formats: ["es"], fileName: () => "main.js" };
    await build({ plugins: [inlaid()], build: { lib } });`,
};

const project = mkdtempSync(join(tmpdir(), "inlaid-program-"));

beforeAll(() => {
  run(ROOT, "npm", "pack", "--pack-destination", project);
  const tarball = readdirSync(project).find((name) => name.endsWith(".tgz"));
  createProject(project, `./${tarball}`, "@babel/core@7", "@babel/preset-typescript@7", "vite@8");
  write(project, { "main.ts": PROGRAM });
});
afterAll(() => rmSync(project, { recursive: true }));

test.each(Object.keys(BUILDS))(
  "a tagged union, a generic class and an early return run right: %s",
  (name) => {
    write(project, { "build.js": BUILDS[name] });
    run(project, "node", "build.js");
    expect(JSON.parse(run(project, "node", "dist/main.js"))).toEqual(RESULTS);
  },
);
