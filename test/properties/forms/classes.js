// Random class forms. Whatever stands between « and » is ours, and is deleted from the plain twin.
import fc from "fast-check";
import { bodies, printBody } from "./bodies.js";

/** Each is a member and an expression that tries it on the instance `it`. `needs` are decorator protocols. */
const MEMBERS = [
  { code: '«@NotBlank» text: string = log("text") ?? "a";', use: "it.text" },
  { code: "«@Min(0)» #hidden = 1; reveal() { return this.#hidden; }", use: "it.reveal()" },
  { code: "«@Optional @Email» mail?: string;", use: '"mail" in it' },
  { code: "«@Min(0)» declare declared?: number;", use: '"declared" in it' },
  { code: "«@Size({ max: limit() })» private list: number[] = [1];", use: "it.list" },
  { code: "«@Past» when = new real.Date(0);", use: "it.when" },
  { code: "«@Each(Min(0)) @Unique» set = new real.Set([1]); ", use: "it.set" },
  { code: '«@NotBlank» "two words" = "a"; «@Min(0)» 7 = 7;', use: '[it["two words"], it[7]]' },
  { code: "«@Min(0)» get computed(): number { return 2; }", use: "it.computed" },
  { code: '«@Min(0)» set level(value: number) { log("level", value); }', use: "it.level = 3" },
  {
    code: '«@Min(0)» set #low(value: number) { log("low", value); } lower() { this.#low = 1; }',
    use: "it.lower()",
  },
  {
    code: "add(«@Min(0)» a: number, «@Max(9)» b = 2, ...rest) { return a + b + rest.length; }",
    use: "[it.add(1), it.add.length, it.add.name]",
  },
  {
    code: "over(a: string): void; over(a: number): void; over(«@NotNull» a: any) { log(a); }",
    use: "it.over(1)",
  },
  { code: "*each(«@Min(0)» n: number) { yield n; }", use: "[...it.each(1)]" },
  { code: 'async wait(«@Min(0)» n: number) { log("wait", n); }', use: "void it.wait(1)" },
  { code: "static of(«@Min(0)» n: number) { return n; }", use: "it.constructor.of(1)" },
  { code: 'static counted = log("static"); static { log("block", typeof this); }', use: "0" },
  { code: "static MOST = 5; «@Max(Subject.MOST)» capped = 5;", use: "it.capped", needsName: true },
  { code: '[(log("key"), "keyed")] = log("keyed");', use: '"keyed" in it' },
  {
    code: "inner = { ...new (class { «@Max(limit())» m = 1; constructor(«@Min(0)» n) { log(n); } })(1) };",
    use: "it.inner",
  },
  {
    code: '«@Min(0)» accessor stored = log("stored") ?? 1;',
    use: "[it.stored, it.stored = 2, it.stored]",
    needs: ["2023-11"],
  },
  {
    code: "«@Min(0)» @mark(1) accessor marked = 1;",
    use: "[it.marked, it.marked = 2, it.marked]",
    needs: ["2023-11"],
  },
  {
    code: "«@Min(0)» accessor #kept = 1; keep(n) { return this.#kept += n; }",
    use: "it.keep(2)",
    needs: ["2023-11"],
  },
  { code: "@mark(2) «@Min(0)» @mark(3) between = 1;", use: "it.between", needs: ["legacy", "2023-11"] },
  {
    code: "@mark(4) call(«@Min(0)» n: number) { return n; }",
    use: "it.call(1)",
    needs: ["legacy", "2023-11"],
  },
  {
    code: '@mark(5) «@Min(0)» set both(n: number) { log("both", n); }',
    use: "it.both = 1",
    needs: ["legacy", "2023-11"],
  },
];

const PARAMETERS = [
  "«@Min(0)» first: number, late: number",
  "«@Min(0)» public first: number, late: number",
  "«@Min(limit() - 9)» private readonly first: number, late = 1, «@Optional @NotBlank» value?: string",
  'first: number, late: number, «@NotBlank» public word = log("default") ?? "a"',
  "«@Is((n) => n >= 0)» first: number, late: number, ...rest: unknown[]",
];

/** Each leaves the class in `Subject`. Where that is not its own name, `given` is the one that it has. */
const SETTINGS = [
  { write: (on, rest) => `${on} class Subject ${rest}` },
  { write: (on, rest) => `${on} abstract class Subject<T> ${rest}` },
  { write: (on, rest) => `${on} export class Subject ${rest}` },
  { write: (on, rest) => `export default ${on} class Subject ${rest}`, needs: [undefined, "2023-11"] },
  { write: (on, rest) => `const Subject = ${on} class ${rest};`, given: "Subject" },
  { write: (on, rest) => `const one = log(1), Subject = ${on} class Named ${rest};`, given: "Named" },
  { write: (on, rest) => `let Subject; Subject = ${on} class ${rest};`, given: "Subject" },
  { write: (on, rest) => `const { Key: Subject } = { Key: ${on} class ${rest} };`, given: "Key" },
  { write: (on, rest) => `const Subject = [0, 1].map(() => (${on} class ${rest}))[1];`, given: "" },
  {
    write: (on, rest) =>
      `function define() { ${on} class Subject ${rest} return Subject; } const Subject = define();`,
  },
  {
    write: (on, rest) => `class Outer { static Held = ${on} class ${rest}; } const Subject = Outer.Held;`,
    given: "Held",
  },
];

const SHADOWED = "Error Number Array Date Set Math RegExp String NaN globalThis _invalid _min _isDate".split(
  " ",
);

export const classForms = fc.record({
  setting: fc.nat(SETTINGS.length - 1),
  members: fc.shuffledSubarray([...MEMBERS.keys()], { maxLength: 5 }),
  parameters: fc.constantFrom(...PARAMETERS),
  body: fc.option(bodies, { freq: 8 }),
  isDerived: fc.boolean(),
  onClass: fc.subarray(["«@Is((it) => it.spy === 0)»", "@mark(0)"]),
  shadowed: fc.subarray(SHADOWED, { maxLength: 3 }),
});

const OURS = "Each, Email, Is, Max, Min, NotBlank, NotNull, Optional, Past, Size, Unique";

export function printForm(form, protocol) {
  const fits = ({ needs }) => !needs || needs.includes(protocol);
  const setting = fits(SETTINGS[form.setting]) ? SETTINGS[form.setting] : SETTINGS[0];
  const members = form.members
    .map((index) => MEMBERS[index])
    .filter((member) => fits(member) && !(member.needsName && "given" in setting));
  // A parameter property needs `super` at the top level of the body.
  const hasPlainSuper = !form.isDerived || /(?:^|; )super\(first\);$/.test(form.body?.superCall);
  const parameters = hasPlainSuper
    ? form.parameters
    : form.parameters.replace(/public |private readonly /, "");
  const lines = [
    "spy = see(this);",
    "«@Min(0)» x: number = initial();",
    ...members.map(({ code }) => code),
    ...(form.body ? [`constructor(${parameters}) {\n    ${printBody(form.body, form.isDerived)}\n  }`] : []),
  ];
  const onClass = form.onClass.filter((code) => protocol || code.startsWith("«")).join(" ");
  const source = `«import { ${OURS} } from "inlaid";»
import { cached, initial, limit, log, mark, on, other, own, real, see } from "probe";
${form.shadowed.map((name) => `const ${name} = null;`).join(" ")}
class Base { constructor(first) { log("base", first, arguments.length); } }
${setting.write(onClass, `${form.isDerived ? "extends Base " : ""}{\n  ${lines.join("\n  ")}\n}`)}
export const made = Subject;
export const tryOut = (it) => [${members.map(({ use }) => use).join(", ")}];`;
  return {
    name: setting.given ?? "Subject",
    woven: source.replace(/[«»]/g, ""),
    plain: source.replace(/«[^»]*»/g, ""),
  };
}
