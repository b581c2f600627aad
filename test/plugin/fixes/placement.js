import { inlaid } from "../../support/weave.js";
import { babel7 } from "../../support/babel.js";
import { bare, far, field, inClass, parameter, program, taking, validated, withOptions } from "./programs.js";

// Each case: what the diagnostic says, a faulty program, and the program after each way to follow the fix.

const CLASS = "class A { constructor(@Min(0) n: number) {} }";
const NAMED = bare(`import { Min } from "inlaid"; ${CLASS}`);
const NAMESPACE = bare(`import * as v from "inlaid"; ${CLASS.replace("@", "@v.")}`);
const PLAIN = parameter("@Min(0) n: number");
const GETTER = inClass("constructor(readonly m: number) {} @Min(0) get n() { return this.m; }");
const STATIC_SETTER = inClass("@Min(0) static set n(n: number) {}", "(A.n = n)");
const COMPOSED = program(
  "const Natural = constraint(Min(0)); class A { constructor(@Natural n: number) {} }",
);
const DATA = validated("@Min(0) n!: number");
const RULES = program("const A = rules({ n: [Min(0)] });", "check(A, { n })");
const NEW = '{ groups: ["new"] }';
// The real plugin is installed for the toolchain tests alone. This takes the decorators out, as it does.
const metadata = {
  name: "transform-typescript-metadata",
  visitor: { ClassMethod: ({ node }) => node.params.forEach((param) => (param.decorators = null)) },
};
const legacy = [metadata, [babel7.load("plugin-proposal-decorators"), { version: "legacy" }]];
const typeScriptPass = () => ({ plugins: [babel7.load("plugin-transform-typescript")] });

export const placement = [
  [
    /a static field/,
    inClass("@Min(0) static n = 1"),
    inClass("static keep(@Min(0) n: number) {}", "A.keep(n)"),
    STATIC_SETTER,
  ],
  [/a static getter/, inClass("@Min(0) static get n() { return 1; }"), STATIC_SETTER],
  [
    /an abstract field/,
    program("abstract class A { @Min(0) abstract n: number }"),
    program(`abstract class B { abstract n: number }
      class A extends B { @Min(0) n: number; constructor(n) { super(); this.n = n; } }`),
  ],
  [
    /an abstract getter/,
    program("abstract class A { @Min(0) abstract get n(): number }"),
    program(`abstract class B { abstract get n(): number }
      class A extends B { constructor(readonly m) { super(); } @Min(0) get n() { return this.m; } }`),
  ],
  [/on a method/, inClass("@Min(0) n() {}"), PLAIN, field("@Min(0) n: number"), GETTER],
  [
    /a signature/,
    inClass("m(@Min(0) n: number): void; m(n) {}"),
    inClass("m(n: number): void; m(@Min(0) n) {}", "new A().m(n)"),
  ],
  [
    /a destructured parameter/,
    parameter("@NotNull { n }"),
    taking({}, null, parameter("@NotNull props")),
    inClass("@Min(0) n: number; constructor({ n }) { this.n = n; }", "new A({ n })"),
  ],
  [
    /a rest parameter/i,
    parameter("@Each(Min(0)) ...n: number[]"),
    taking([1], [-1], parameter("@Each(Min(0)) n: number[]")),
  ],
  [/a computed name/, far("key", inClass("@Min(0) [key] = 1")), field("@Min(0) n = 1")],
  [
    /enforced on a class/,
    program("@Min(0) class A {}"),
    PLAIN,
    program("@Is((a) => a.n >= 0) class A { constructor(readonly n: number) {} }"),
  ],
  [/outside a class/, program("function f(@Min(0) n) {}"), field("@Min(0) n: number"), PLAIN],
  [/A declared class/, program("declare class A { @Min(0) n?: number }"), field("@Min(0) n?: number")],
  [/belongs on a class/, parameter("@Validated @Min(0) n: number"), PLAIN],
  [/is not a constraint\./, parameter("@parse @Min(0) n: number"), PLAIN],
  [
    /`await`/,
    program("async function f(B, min) { return [class extends (await B) { @Min(min) n = 1; }]; }"),
    program(
      `async function f(B, min) {
        const A = class extends (await B) { constructor(@Min(min) n) { super(); } };
        return [A];
      }`,
      "f(Object, 0).then(([A]) => new A(n))",
    ),
  ],
  [
    /nothing can have set it.*optional.*add @Validated/,
    inClass("@Min(0) n!: number"),
    field("@Min(0) n!: number"),
    inClass("@Min(0) n = given", "((given = n), new A())") + "let given;",
    field("@Min(0) n?: number"),
    DATA,
  ],
  [
    /nothing can have set it.*initial value\.$/,
    inClass("@NotNull @Min(0) private n?: number"),
    field("@NotNull @Min(0) private n?: number"),
  ],
  [/nothing can have set it.*have it public/, validated("@Min(0) private n!: number"), DATA],
  [
    /would never be checked/,
    inClass(`m(@Min(0, ${NEW}) n: number) {}`),
    inClass("m(@Min(0) n: number) {}", "new A().m(n)"),
    inClass('m(@Min(0, { groups: ["new", "default"] }) n: number) {}', "new A().m(n)"),
  ],
  [
    /is never checked.*Add @Validated/,
    parameter(`@Min(0, ${NEW}) n: number`),
    validated(`constructor(@Min(0, ${NEW}) n: number) {}`, "", `parse(A, { n }, ${NEW})`),
    PLAIN,
  ],
];

export const imports = [
  [/no default export/, bare(`import v from "inlaid";`), NAMED, NAMESPACE],
  [/no export named `Mni`.*`Min`/, bare(`import { Mni } from "inlaid";`), NAMED],
  [
    /`IsInt`.*`Integer`/,
    bare(`import { IsInt } from "inlaid";`),
    taking(1, 0.5, parameter("@Integer n: number")),
  ],
  [/`IsIn`.*`OneOf`/, bare(`import { IsIn } from "inlaid";`), parameter("@OneOf([1]) n: number")],
  [/`IsMimeType`.*reference/, bare(`import { IsMimeType } from "inlaid";`), NAMED],
  [/`NotContains`.*reference/, bare(`import { NotContains } from "inlaid";`), NAMED],
  [/no export named.*reference/, bare(`import { NotBelowThis } from "inlaid";`), NAMED],
  [/@Min is not defined/, bare(`import { Max } from "inlaid"; ${CLASS}`), NAMED],
  [
    /@Minn is not defined.*`Min`/,
    bare(`import { Max } from "inlaid"; ${CLASS.replace("Min", "Minn")}`),
    NAMED,
  ],
  [
    /re-exported/,
    `export { Min } from "inlaid";`,
    NAMED,
    far("Natural", parameter("@Is(Natural) n: number")),
  ],
  [
    /loaded in this way/,
    `const v = import("inlaid");`,
    NAMED,
    bare(`const { Min } = require("inlaid"); ${CLASS}`),
  ],
  [/namespace does not exist/, `import * as v from "inlaid"; console.log(v);`, NAMESPACE],
  [/`Min` is compiled away.*compose/, program("const Natural = Min(0);"), PLAIN, COMPOSED],
  [/`Valid` is compiled away.*decorator\.$/, program("const Nested = Valid;"), nested("@Valid n!: Far")],
  [
    /`check` is compiled away/,
    program("const f = check;"),
    validated("@Min(0) n!: number", "", "check(A, { n })"),
  ],
  [/`rules` is compiled away/, program("const f = rules;"), RULES],
  [/missing its first argument/, validated("@Min(0) n!: number", "", "parse(...[A, { n }])"), DATA],
  [
    /parameter decorator is not inlaid's/,
    far("Natural", parameter("@Natural n: number")),
    far("Natural", parameter("@Is(Natural) n: number")),
    withOptions({ constraintsFrom: ["./far"] }, far("Natural", parameter("@Natural n: number"))),
    { source: far("Inject", parameter("@Inject @Min(0) n: number")), after: legacy },
  ],
  [
    /passPerPreset/,
    {
      source: PLAIN,
      passPerPreset: true,
      plugins: [],
      presets: [typeScriptPass, () => ({ plugins: [inlaid] })],
    },
    { source: PLAIN, passPerPreset: true },
  ],
  [
    /Another compiler/,
    `import { Min } from "inlaid";
      var __decorate = (this && this.__decorate) || function () {};
      class A {}
      __decorate([Min(0)], A.prototype, "n", void 0);`,
    PLAIN,
  ],
];

function nested(member) {
  return far("Far", validated(member, "", "parse(A, { n: { n } })"));
}

const onFar = (source) => taking({ n: 1 }, { n: -1 }, far("Far", source));

export const data = [
  [
    /given twice/,
    program("@Validated @Validated({ coerce: true }) class A {}"),
    validated("@Min(0) n!: number", "{ coerce: true }"),
  ],
  [
    /must be constant/,
    far("yes", validated("", "{ coerce: yes }")),
    validated("@Min(0) n!: number", "{ coerce: true }"),
  ],
  [
    /only affects parsing/,
    validated("@Min(0) n!: number", "{ coerce: true, parse: false }"),
    validated("@Min(0) n!: number", "{ coerce: true }"),
    validated("@Min(0) n!: number", "{ parse: false }", "check(A, { n })"),
  ],
  [
    /`scalar` needs/,
    validated("@Min(0) n!: number; m?: number", "{ scalar: true }"),
    validated("@Min(0) n!: number; m?: number"),
    validated("@Min(0) n!: number", "{ scalar: true }", "parse(A, n)"),
  ],
  [
    /named `__proto__`/,
    validated("constructor(@Min(0) __proto__: number) {}"),
    validated("constructor(@Min(0) n: number) {}"),
  ],
  [
    /this one has none/,
    validated("@Min(0) n: number; constructor({ n }, m?: number) { this.n = n; }"),
    validated("@Min(0) n: number; constructor(n: number, m?: number) { this.n = n; }"),
    validated("@Min(0) n: number; m?: number; constructor({ n, m }) { this.n = n; this.m = m; }"),
  ],
  [
    /would go unchecked/,
    far("Far", validated("n!: Far")),
    nested("@Valid n!: Far"),
    far("Level", validated("@OneOf(Level) n!: Level")),
    far("type Count", validated("@Min(0) n!: Count")),
    far("Far", validated("@Unchecked m!: Far; @Min(0) n!: number")),
  ],
  [
    /so it is no input/,
    validated("@Min(0) private m: number; constructor(props) { this.m = props.n * 2; }"),
    validated("@Min(0) private m: number; constructor(props: { n: number }) { this.m = props.n * 2; }"),
    validated(
      "n: number; @Min(0) private m: number; constructor(props) { this.n = props.n; this.m = props.n * 2; }",
    ),
  ],
  [/has no type, so/, validated("n"), validated("@Min(0) n")],
  [/cannot tell what.*no type annotation/, parameter("@Valid n"), onFar(parameter("@Valid(() => Far) n"))],
  [
    /cannot tell what.*no class at run time/,
    far("type Far", parameter("@Valid n: Far")),
    onFar(parameter("@Valid(() => Far) n: Far")),
    onFar(parameter("@Valid n: Far")),
  ],
  [/holds none/, parameter("@Valid @Min(0) n: number"), PLAIN, onFar(parameter("@Valid n: Far"))],
  [/make n something else/, parameter("@Valid @Min(0) n"), parameter("@Min(0) n")],
  [
    /takes a function that returns/,
    far("Far", parameter("@Valid(Far) n")),
    onFar(parameter("@Valid(() => Far) n")),
  ],
  [
    /@Valid is given too many/,
    far("Far", parameter("@Valid(() => Far, 1) n")),
    onFar(parameter("@Valid(() => Far) n")),
  ],
  [
    /part of a composed constraint/,
    program("const Whole = constraint(NotNull, Valid);"),
    onFar(program("const Whole = constraint(NotNull); class A { constructor(@Whole @Valid n: Far) {} }")),
  ],
  [/`rules` takes one object/, program("const table = {}; rules(table);"), RULES],
  [/rule cannot be read/, program("const list = []; rules({ n: list });"), RULES],
];

export const settings = [
  [/unknown option `locale`.*`locales`/, withOptions({ locale: ["de"] }), withOptions({ locales: ["de"] })],
  [
    /`messages` must hold/,
    withOptions({ messages: { Min: "low" } }),
    withOptions({ messages: { de: { NotBlank: "..." } } }),
  ],
  [/`locales` must be/, withOptions({ locales: "de" }), withOptions({ locales: ["en", "de"] })],
  [
    /no messages for the locale/,
    withOptions({ locales: ["fi"] }),
    withOptions({ locales: ["fi"], messages: { fi: { Min: "liian pieni" } } }),
    withOptions({ locales: ["de"] }),
  ],
  [
    /`errorClass` must be/,
    withOptions({ errorClass: "new Error" }),
    withOptions({ errorClass: "RangeError" }),
    withOptions({ errorClass: { from: "./far", name: "Fault" } }),
  ],
  [
    /`constraintsFrom` must be/,
    withOptions({ constraintsFrom: "./far" }),
    withOptions({ constraintsFrom: ["./far"] }),
  ],
  [
    /names no constraint/,
    withOptions({ messages: { en: { Minn: "low" } } }),
    withOptions({ messages: { en: { Min: "low" } } }),
    withOptions({ messages: { en: { minn: "low" } } }),
  ],
  [
    /`messages.en.Min` has the unknown placeholder/,
    withOptions({ messages: { en: { Min: "{mim}" } } }),
    withOptions({ messages: { en: { Min: "{min}" } } }),
  ],
];
