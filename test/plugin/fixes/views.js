import { far, program } from "./programs.js";

const viewing = (declarations, type, data = "{ n }") =>
  program(`${declarations}\nconst V = validated<${type}>();`, `parse(V, ${data})`);

const PAIR =
  "@Validated class A { m?: number; @Is((n, self) => n > (self.m ?? 0)) n!: number; @Min(0) o?: number }";
const LIMITED = "@Validated class A { @Min(0) n!: number; @Min(0) m?: number }";
const LISTS = "type Lists<T> = { [K in keyof T]: T[K][] };";

const tested = (mark, type) => ({
  source: far("Far", viewing("", type)),
  files: {
    "far.ts": `import { Is, Min, Validated } from "inlaid";
      ${mark} export class Far { @Min(0) n!: number; @Is(Boolean) m?: number }`,
  },
});
const listing = (decorators) =>
  program(
    `const V = validated<{ n: 1 }[]>(); @Validated class A { ${decorators} list!: { n: 1 }[] }`,
    "parse(A, { list: [{ n }] })",
  );

export const views = [
  [
    /`validated` is not given a type/,
    program("const V = validated();", "parse(V, n)"),
    viewing("", "1", "n"),
    program("@Validated class A { @Min(0) n }", "parse(A, { n })"),
  ],
  [
    /`Count`, which cannot be seen.*write `unknown` in its place/,
    far("type Count", viewing("", "{ n: 1; m?: Count }")),
    viewing("", "{ n: 1; m?: number }"),
    viewing("", "{ n: 1; m?: unknown }"),
  ],
  [
    /A test of n reads m, which this type leaves out/,
    viewing(PAIR, 'Omit<A, "m">'),
    viewing(PAIR, 'Pick<A, "m" | "n">'),
    viewing(PAIR, 'Omit<A, "m" | "n">', "{ o: n }"),
  ],
  [
    /The constraints of A.m do not fit/,
    viewing(LIMITED + LISTS, 'Pick<A, "n"> & Lists<Pick<A, "m">>'),
    viewing(LIMITED + LISTS, 'Pick<A, "n"> & Lists<Omit<A, "m" | "n">>'),
    viewing(LIMITED, 'Pick<A, "n" | "m">'),
  ],
  [
    /A decorator of Far.m has a function or a variable that cannot be reached/,
    tested("", "Partial<Far>"),
    tested("@Validated", "Partial<Far>"),
    tested("", 'Omit<Far, "m">'),
  ],
  [
    /@Valid hands all of list to another validator/,
    listing("@Size({ max: 1 }) @Valid(() => V)"),
    listing("@Size({ max: 1 }) @Valid"),
  ],
];
