import { parse } from "acorn";
import fc from "fast-check";
import { expect, test } from "vitest";
import { babel7, babel8 } from "../support/babel.js";
import { evaluate, weave } from "../support/weave.js";
import { about, runs, timeout } from "./support.js";

const FRAGMENTS = [
  ..."\"'`\\$/{}*\n\r\0\t\u2028\u2029\ufeff\u202eé😀a0 ",
  ..."${ ${ran()} \\u{ \\x \\0 */ /* // </script> <!-- --> $& $1 $` %%a%% $0 PLACEHOLDER".split(" "),
  ...[..."\"'`"].map((mark) => `${mark} + ran() + ${mark}`),
  "\ud800",
  "\udc00",
];
const WORDS =
  "toString valueOf hasOwnProperty length name prototype class await arguments eval undefined NaN 0 1e3 -1 01 #a ~is".split(
    " ",
  );

const pieces = fc.array(
  fc.oneof(fc.constantFrom(...FRAGMENTS), fc.string({ unit: "binary", minLength: 1, maxLength: 2 })),
  { minLength: 1, maxLength: 5 },
);
const text = fc.oneof({ weight: 4, arbitrary: pieces.map((all) => all.join("")) }, fc.constantFrom(...WORDS));
// Braces around a word are a placeholder, and so not text.
const message = text.filter((value) => !/\{[\p{L}_][\p{L}\p{N}_.-]*(\}|$)/u.test(value));
const babel = fc.constantFrom(7, 8);

const quote = JSON.stringify;
const unit = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const asPattern = (value) =>
  value.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&").replace(/[\n\r\u2028\u2029\ud800-\udfff]/g, unit);

const IMPORTS = `import { Contains, Each, Is, MaxLength, Min, NotNull, OneOf, Pattern, StartsWith, Validated,
  jsonSchema, rules, safeParse, validate } from "inlaid";`;

/** Compiles a module, saves it as UTF-8, and hands its exports to some assertions. */
function withModule(major, source, options, assertions) {
  about(
    () => source,
    () => {
      const woven = weave(`${IMPORTS}\n${source}`, { babel: major === 7 ? babel7 : babel8(), options });
      const saved = Buffer.from(woven).toString();
      parse(saved, { ecmaVersion: 2022, sourceType: "module" });
      assertions(evaluate(saved));
    },
  );
}

const messagesOf = (action) => {
  try {
    action();
  } catch (error) {
    if (!error.issues) throw error;
    return error.issues.map((issue) => issue.message);
  }
  return [];
};

test("a message stays text, and a received value is not expanded", { timeout }, () => {
  const received = fc.oneof(text, fc.constantFrom("{name}", "{received}", "{max}", "{own}"));
  const property = fc.property(babel, message, message, received, (major, before, after, value) => {
    const template = `${before} {name} {received} ${after}`;
    const source = `
      @Validated export class Subject {
        constructor(
          @MaxLength(0, { message: ${quote(before)} }) public plain: string,
          @MaxLength(0, { message: ${quote(template)} }) public written: string,
          @MaxLength(0, { message: String(${quote(template)}) }) public computed: string,
          @MaxLength(0, { message: "{own}" }) public keyed: string,
          @MaxLength(0) public replaced: string,
        ) {}
      }
      export const issues = (data, locale) => validate(Subject, data, { locale });`;
    const table = { own: template, MaxLength: template };
    const options = { locales: ["en", "de"], messages: { en: table, de: table } };
    withModule(major, source, options, ({ Subject, issues }) => {
      const names = ["plain", "written", "computed", "keyed", "replaced"];
      const expected = names.map((name, i) => (i === 0 ? before : `${before} ${name} ${value} ${after}`));
      const data = Object.fromEntries(names.map((name) => [name, value]));
      for (const locale of ["en", "de"])
        expect(issues(data, locale).map((issue) => issue.message)).toEqual(expected);
      const thrown = names.flatMap((bad) =>
        messagesOf(() => new Subject(...names.map((name) => (name === bad ? value : "")))),
      );
      expect(thrown).toEqual(expected);
    });
  });
  fc.assert(property, runs(15));
});

test("the name of a member, a key or a group stays text", { timeout }, () => {
  const property = fc.property(babel, text, text, (major, name, key) => {
    const [member, inner] = [quote(name), quote(key)];
    const source = `
      @Validated({ jsonSchema: true, unknown: "reject" }) export class Subject {
        @NotNull ${member}!: { ${inner}: ${inner} };
      }
      @Validated export class Table { @Each(Min(0, { groups: [${member}] })) rows!: Record<${inner}, number>; }
      export class Stored { @Min(0) accessor ${member} = 0; }
      export class Blamed { @Min(0) ${member} = Math.sign(-1); }
      @Is(() => false, { path: ${member} }) export class Whole {}
      const Rules = rules({ ${member}: [Min(0)] });
      export const parsed = (data) => safeParse(Subject, data);
      export const ofTable = (data) => validate(Table, data, { groups: [${member}] });
      export const ofRules = (data) => validate(Rules, data);
      export const schema = jsonSchema(Subject);`;
    withModule(major, source, {}, ({ Stored, Blamed, Whole, parsed, ofTable, ofRules, schema }) => {
      const tooLow = `${name} must be greater than or equal to 0`;
      expect(parsed({}).issues).toEqual([
        { path: [name], constraint: "NotNull", message: `${name} is required` },
      ]);
      expect(parsed({ [name]: { [key]: 0 } }).issues).toMatchObject([
        { path: [name, key], constraint: "Type" },
      ]);
      expect(Object.entries(parsed({ [name]: { [key]: key } }).data[name])).toEqual([[key, key]]);
      expect(ofTable({ rows: { [key]: -1 } })).toMatchObject([{ path: ["rows", key], constraint: "Min" }]);
      expect(ofRules({ [name]: -1 })).toMatchObject([{ path: [name], message: tooLow }]);
      expect(messagesOf(() => (new Stored()[name] = -1))).toEqual([tooLow]);
      expect(messagesOf(() => new Blamed())).toEqual([tooLow]);
      expect(messagesOf(() => new Whole())).toEqual([`${name} is not valid`]);
      expect(schema.required).toEqual([name]);
      expect(schema.properties[name].properties[key].enum).toEqual([key]);
    });
  });
  fc.assert(property, runs(15));
});

test("an argument or a pattern stays text", { timeout }, () => {
  const property = fc.property(babel, text, (major, value) => {
    const [string, pattern] = [quote(value), asPattern(value)];
    const decorators = [
      `Contains(${string})`,
      `StartsWith(${string})`,
      `OneOf([${string}, "other"])`,
      `Pattern(/${pattern}/)`,
      `Pattern(/(?:${pattern}){1,2}/u)`,
      `Pattern(new RegExp(${quote(pattern)}))`,
      `Contains(/${pattern}/)`,
    ];
    const source = `export const checks = [${decorators.map((code) => `class { constructor(@${code} x: string) {} }`)}];`;
    withModule(major, source, {}, ({ checks }) => {
      const shown = [value, value, value, pattern, pattern, pattern, pattern];
      checks.forEach((Check, index) => {
        expect(messagesOf(() => new Check(value))).toEqual([]);
        expect(messagesOf(() => new Check(""))).toEqual([expect.stringContaining(shown[index])]);
      });
    });
  });
  fc.assert(property, runs(20));
});
