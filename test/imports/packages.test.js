// The ways in which real packages lay out their declarations.
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { filesOnDisk } from "../../src/plugin/imports/disk/index.ts";
import { pluginWith } from "../../src/plugin/index.ts";
import { api, issuesOf } from "../data/support.js";
import { write } from "../package/support.js";
import { babel7, babel8 } from "../support/babel.js";
import { evaluate } from "../support/weave.js";

describe.each([7, 8])("under Babel %i", (major) => {
  /** Runs `source` beside the installed `files`. `packages` are what they export at run time. */
  function load(source, files, packages = {}) {
    const directory = realpathSync(mkdtempSync(join(tmpdir(), "inlaid-packages-")));
    onTestFinished(() => rmSync(directory, { recursive: true }));
    write(join(directory, "node_modules"), files);
    const babel = major === 7 ? babel7 : babel8();
    const { code } = babel.core.transformSync(`import { Validated } from "inlaid"; ${source}`, {
      filename: join(directory, "main.ts"),
      babelrc: false,
      configFile: false,
      plugins: [pluginWith(filesOnDisk())],
      presets: [[babel.load("preset-typescript"), babel.typescriptOptions]],
    });
    return evaluate(code, (name) => packages[name]);
  }

  test("a class is imported through the namespace that exports it", () => {
    class Decimal {}
    const { Row } = load(
      `import type { Db } from "client"; @Validated export class Row { price!: Db.Decimal }`,
      {
        "client/index.d.ts": `import * as runtime from "./runtime";
          export namespace Db { export import Decimal = runtime.Decimal }`,
        "client/runtime.d.ts": "export declare class Decimal { private digits; }",
      },
      { client: { Db: { Decimal } } },
    );
    expect([new Decimal(), {}].map((price) => issuesOf(Row, { price }))).toEqual([[], ["price Type"]]);
  });

  test("a module may be declared by name, over several files", () => {
    class Id {}
    const { Query } = load(
      `import type { Options, Types } from "odm"; @Validated export class Query { id!: Types.Id; options!: Options }`,
      {
        "odm/index.d.ts": `/// <reference path="types.d.ts" />\n/// <reference path="./other.d.ts" />
          declare module "odm" { type Order = 1 | -1; interface Options { limit: number } }`,
        "odm/types.d.ts": `declare module "odm" {
          namespace Types { class Id { private bytes; } }
          interface Options { order: Order }
        }`,
        "odm/other.d.ts": `declare module "other" { interface Options { foreign: string } }`,
      },
      { odm: { Types: { Id } } },
    );
    expect(issuesOf(Query, { id: new Id(), options: { limit: 1, order: -1 } })).toEqual([]);
    expect(issuesOf(Query, { id: "1", options: { order: 2 } })).toEqual([
      "id Type",
      "options.limit NotNull",
      "options.order Type",
    ]);
  });

  test("the compiled file may add to an imported interface", () => {
    const { Login } = load(
      `import type { Session } from "auth";
      type Role = "user" | "admin";
      declare module "auth" { interface User { role: Role } }
      declare module "other" { interface User { foreign: string } }
      @Validated export class Login { session!: Session }`,
      {
        "auth/index.d.ts": "export interface User { name: string } export interface Session { user: User }",
        "other/index.d.ts": "export interface User {}",
      },
    );
    const user = { name: "Ada", role: "admin" };
    expect(api.parse(Login, { session: { user } }).session).toEqual({ user });
    expect(issuesOf(Login, { session: { user: { role: "root" } } })).toEqual([
      "session.user.name NotNull",
      "session.user.role Type",
    ]);
  });
});
