import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { brief, evaluate, verdict, weave } from "../support/weave.js";

// Each folder beside `sources` holds what one release made of them. That output is never written anew.
const ROOT = new URL("../fixtures/releases/", import.meta.url);
const read = (path) => readFileSync(new URL(path, ROOT), "utf8");
const releases = readdirSync(ROOT).filter((name) => name !== "sources");
const MIXES = ["", "line", "order", "main", "line order", "line main", "order main"];

/** Loads the program, with the named files as an earlier release compiled them. */
function load(release, old) {
  const modules = {};
  const require = (specifier) => {
    const name = specifier.slice(2);
    const code = old.includes(name) ? read(`${release}/${name}.js`) : weave(read(`sources/${name}.ts`));
    return (modules[name] ??= evaluate(code, require));
  };
  return require("./main");
}

const line = (more) => ({ sku: "ABC", quantity: 1, ...more });

test.each(releases.flatMap((release) => MIXES.map((old) => [release, old])))(
  "classes work together when release %s has compiled [%s]",
  (release, old) => {
    const { Gift, Line, Order, passes, issues, issuesWhenPaid, parsed } = load(release, old);
    const good = { lines: [line(), line({ parts: [line()] })], gift: line({ note: "Enjoy" }), total: -1 };
    expect([passes(good), issues(good), brief(issuesWhenPaid(good))]).toEqual([true, [], ["total Min"]]);
    const { data } = parsed(good);
    expect([data, data.lines[1].parts[0], data.gift].map((part) => part.constructor)).toEqual([
      Order,
      Line,
      Gift,
    ]);

    const bad = {
      lines: [line(), line({ parts: [null, 7, line({ sku: "a" })] })],
      gift: line({ quantity: 0, note: " " }),
      total: 0,
    };
    expect(passes(bad)).toBe(false);
    expect(brief(issues(bad))).toEqual([
      "lines.1.parts.0 NotNull",
      "lines.1.parts.1 Type",
      "lines.1.parts.2.sku Pattern",
      "gift.quantity Min",
      "gift.note NotBlank",
    ]);
    expect(issues(bad)[1].message).toBe("parts[1] must be an object");
    expect(parsed(bad).issues).toEqual(issues(bad));
    expect(verdict(() => new Order({ lines: [line({ quantity: 0 })], total: 0 }))).toBe(
      "lines.0.quantity Min",
    );

    const loop = line({ parts: [] });
    loop.parts.push(loop);
    expect([passes({ lines: [loop], total: 0 }), issues({ lines: [loop], total: 0 })]).toEqual([true, []]);
  },
);
