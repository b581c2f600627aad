import { far, program, taking, validated, withOptions } from "./programs.js";

const holding = (head, member, data = "{ n }") =>
  program(`${head}\n@Validated class A { ${member} }`, `parse(A, ${data})`);
const inList = (member) => far("Far, Level, type Count", holding("", member, "{ list: [n] }"));
const inField = (type, decorator = "") =>
  far(
    "type Count",
    holding(`interface B { n: ${type} }`, `${decorator} b!: B; @Min(0) n!: number`, "{ b: { n }, n }"),
  );
const keyed = (member) => far("type Count", holding("", member, "{ r: { [n]: 1 } }"));

const BASE = (mark) => `import { Min, Validated } from "inlaid"; ${mark} export class Far { @Min(0) n = 0 }`;
const extending = (mark) => ({
  source: far("Far", program("@Validated class A extends Far {}", "parse(A, { n })")),
  files: { "far.ts": BASE(mark) },
});

const literal = (field) => `import { Min, parse, Validated } from "inlaid";
  @Validated class A { readonly kind = "a"; @Min(0) ${field} }
  export const run = (n) => parse(A, { n });`;

export const types = [
  [/has constraints but no validator/, extending(""), extending("@Validated")],
  [/n is readonly and has no written type/, literal("readonly n = 5"), literal("readonly n: number = 5")],
  [/`followImports` must be/, withOptions({ followImports: "no" }), withOptions({ followImports: false })],
  [/`descriptions` must be/, withOptions({ descriptions: "yes" }), withOptions({ descriptions: true })],
  [
    /list\[\] is of the type `Level`.*@Each\(OneOf/,
    inList("list!: Level[]"),
    inList("@Each(OneOf(Level)) list!: Level[]"),
    inList("@Each(Min(0)) list!: Count[]"),
    inList("list!: 1[]"),
    taking({ n: 1 }, { n: -1 }, inList("@Valid list!: Far[]")),
  ],
  [
    /r.keys\(\) is of the type `Count`.*@Keys/,
    keyed("r!: Map<Count, number>"),
    keyed("@Keys(Min(0)) r!: Map<number, number>"),
    keyed("@Keys(Pattern(/\\d+/)) r!: Map<Count, number>"),
  ],
  [
    /b.n is of the type `Count`/,
    inField("Count"),
    inField("number"),
    inField("Count", "@Is((b: B) => b.n >= 0)"),
    inField("Count", "@Unchecked"),
  ],
  [/An interface adds n/, holding("interface A { n: 1 }", ""), holding("", "n!: 1")],
  [
    /taken for a brand/,
    far("type Count", validated("n!: number & Count")),
    taking(1, "1", holding("type Id = { __brand: 'id' };", "n!: number & Id")),
    far("type Count", validated("@Min(0) n!: number & Count")),
  ],
  [
    /any key passes/,
    keyed("r!: Record<Count, number>"),
    keyed("@Keys(Pattern(/\\d+/)) r!: Record<Count, number>"),
    taking(1, "1", holding("", "r!: Record<string, number>", "{ r: { n } }")),
  ],
  [/no type for its elements/, validated("n = []"), taking([1], ["1"], validated("n: number[] = []"))],
];
