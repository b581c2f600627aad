import { template } from "@babel/core";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { compileCheck } from "../support/check.js";
import { compile, formats, mutated, rows, runs } from "./support.js";

// These checks read their text in place. Each is compared with a form that cuts the text up.

const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });

function agrees(values, ours, plain) {
  const verdicts = new Set();
  const isAlike = (value) => verdicts.add(plain(value)) && ours(value) === plain(value);
  fc.assert(fc.property(values, isAlike), runs);
  expect(verdicts.size).toBe(2);
}

test("Email limits the local part, each label and the whole", () => {
  const part = fc.constantFrom(1, 2, 30, 61, 62, 63, 64, 65).map((length) => "a".repeat(length));
  const dotted = (minLength, maxLength) => fc.array(part, { minLength, maxLength });
  agrees(
    fc.tuple(dotted(1, 2), dotted(2, 4)).map(([local, host]) => `${local.join(".")}@${host.join(".")}`),
    compile("Email"),
    (text) => {
      const [local, host] = text.split("@");
      return text.length <= 254 && local.length <= 64 && host.split(".").every((name) => name.length <= 63);
    },
  );
});

test.each([
  ["Email", "sk@sk.sk"],
  ["Uuid", "3f2b8c1e-5d4a-4b6f-bc7e-1a2b3c4d5e6f"],
])("%s takes either case, and no letter beyond ASCII that folds into it", (name, text) => {
  const passes = compile(name);
  expect([passes(text), passes(text.toUpperCase())]).toEqual([true, true]);
  const others = Array.from({ length: 0x10000 - 128 }, (_, code) => String.fromCharCode(code + 128));
  expect(
    others.filter((other) => passes(other + text.slice(1)) || passes(text.slice(0, -1) + other)),
  ).toEqual([]);
});

test("Url takes a symbol beyond ASCII only after the authority", () => {
  const piece = textOf(["a", "é", "€", "𠮷", "😀"], 2);
  const urls = fc
    .tuple(piece, fc.constantFrom("", "@", ":@"), piece, fc.constantFrom("", ":80"), textOf("/?é€:", 4))
    .map(([user, at, host, port, rest]) => `http://${at && user + at}a${host}${port}${rest && `/${rest}`}`);
  agrees(urls, compile("Url"), (text) => !/[€😀]/u.test(text.split(/[/?#]/)[2]));
});

test("computed protocols match in either case", () => {
  const scheme = textOf("aA1+", 2).map((rest) => `a${rest}`);
  const { code } = compileCheck(formats.Url, { protocols: template.expression.ast("globalThis.protocols") });
  agrees(
    fc.tuple(scheme, fc.array(scheme, { maxLength: 3 })),
    ([given, protocols]) => {
      vi.stubGlobal("protocols", protocols);
      return new Function(code)()(`${given}://example.org`);
    },
    ([given, protocols]) => protocols.some((allowed) => allowed.toLowerCase() === given.toLowerCase()),
  );
  vi.unstubAllGlobals();
});

test("Iban is judged as it is without its separators and in capitals", () => {
  const shape = new RegExp(formats.Iban.schema({}).pattern);
  const good = rows.filter(({ name }) => name === "Iban").flatMap((row) => row.good);
  const compact = (text) => text.replace(/[ -]/g, "").toUpperCase();
  const lengths = new Map(good.map((text) => [compact(text).slice(0, 2), compact(text).length]));
  const spelt = fc
    .tuple(fc.constantFrom(...good.map(compact)), textOf("__ -", 34), fc.boolean())
    .map(([iban, gaps, isSmall]) =>
      [...(isSmall ? iban.toLowerCase() : iban)]
        .map((unit, i) => (gaps[i] ?? "_") + unit)
        .join("")
        .replaceAll("_", ""),
    );
  const known = mutated(spelt).filter((text) => lengths.has(compact(text).slice(0, 2)));
  agrees(known, compile("Iban"), (text) => {
    if (!shape.test(text)) return false;
    const iban = compact(text);
    const digits = [...(iban.slice(4) + iban.slice(0, 4))].map((unit) => parseInt(unit, 36)).join("");
    return iban.length === lengths.get(iban.slice(0, 2)) && BigInt(digits) % 97n === 1n;
  });
});
