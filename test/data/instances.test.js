// An interface may stand for an instance of some class, which a copy is not.
import { describe, expect, test } from "vitest";
import { api, define, defineFiles, issuesOf, parseIssuesOf } from "./support.js";

const inOneFile = (types, source) => define(types + source);
const imported = (types, source) =>
  defineFiles({ "a.ts": `import type { Subject } from "./b"; ${source}`, "b.ts": types });

describe.each([
  ["in the same file", inOneFile],
  ["imported", imported],
])("an interface that is %s", (_, defineWith) => {
  test("keeps an instance whole if it asks for methods", () => {
    const { Bill } = defineWith(
      "export interface Subject { scale: number; double(): number; toString(): string }",
      `@Validated({ unknown: "reject" }) export class Bill { total!: Subject }`,
    );
    class Amount {
      #value = 2;
      scale = 0;
      cache = {};
      double = () => this.#value * 2;
    }
    const total = new Amount();
    expect(issuesOf(Bill, { total })).toEqual([]);
    expect(api.parse(Bill, { total }).total).toBe(total);
    total.scale = "0";
    expect(parseIssuesOf(Bill, { total })).toEqual(["total.scale Type"]);
    expect(parseIssuesOf(Bill, { total: { scale: 0, cache: {} } })).toEqual([
      "total.double NotNull",
      "total.cache Unknown",
    ]);
  });

  class Point {
    x = 1;
    secret = "kept";
  }
  const POINT = "export interface Subject { x: number }";

  test("keeps an instance under @InstanceOf, and still copies plain data", () => {
    const { Path } = defineWith(
      POINT,
      `@Validated export class Path { @Each(InstanceOf(Object)) points!: Subject[] }`,
    );
    const point = new Point();
    const { points } = api.parse(Path, { points: [point, { x: 2, more: 1 }] });
    expect(points[0]).toBe(point);
    expect(points[1]).toEqual({ x: 2 });
    expect(parseIssuesOf(Path, { points: [{ x: "1" }] })).toEqual(["points.0.x Type"]);
  });

  test("takes the very objects that @OneOf lists", () => {
    const { Pin, ORIGIN } = defineWith(
      POINT,
      "export const ORIGIN = { x: 0 }; @Validated export class Pin { @OneOf([ORIGIN]) at!: Subject }",
    );
    expect(api.parse(Pin, { at: ORIGIN }).at).toBe(ORIGIN);
    expect(parseIssuesOf(Pin, { at: { x: 0 } })).toEqual(["at OneOf"]);
  });

  test("is otherwise copied from an instance, without its other keys", () => {
    const { Pin } = defineWith(POINT, "@Validated export class Pin { at!: Subject }");
    expect(api.parse(Pin, { at: new Point() }).at).toStrictEqual({ x: 1 });
  });
});

test("a test on an imported interface still gets the instance", () => {
  const { Pin, Dot } = imported(
    "export interface Subject { x: number }",
    "export class Dot { x = 1 } @Validated export class Pin { @Is((at) => at instanceof Dot) at!: Subject }",
  );
  expect([new Dot(), { x: 1 }].map((at) => parseIssuesOf(Pin, { at }))).toEqual([[], ["at Is"]]);
});
