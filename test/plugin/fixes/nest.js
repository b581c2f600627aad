import { program } from "./programs.js";

const mapping = (source, base, members = "") =>
  program(
    `import { PartialType, PickType } from "@nestjs/mapped-types";
    import { limits } from "./far";
    ${source} @Validated class A extends ${base} { ${members} }`,
    "parse(A, { n })",
  );

const SOURCE = "@Validated class S { @Min(0) n!: number }";
const DEFAULTED = "@Validated class S { @Min(0) n!: number; m: number = this.n }";
const leftOver = (imports, decorator) =>
  program(`${imports} @Validated class A { ${decorator} n!: number }`, "parse(A, { n })");

export const nest = [
  [
    /made of S, which has no validator/,
    mapping("class S { n!: number }", "PartialType(S)"),
    mapping(SOURCE, "PartialType(S)"),
  ],
  [
    /depends on `limits.map\(String\)`/,
    mapping(SOURCE, "PickType(S, limits.map(String))"),
    mapping(SOURCE, 'PickType(S, ["n"])'),
  ],
  [
    /DeepPartialType is not supported/,
    mapping(`import { DeepPartialType } from "@nestjs/swagger"; ${SOURCE}`, "DeepPartialType(S)"),
    mapping(SOURCE, "PartialType(S)"),
  ],
  [
    /The default of m cannot be worked out/,
    mapping(DEFAULTED, "PartialType(S)"),
    mapping(DEFAULTED, "PartialType(S)", "m: number = 1"),
  ],
  [
    /A constructor would keep the inputs/,
    mapping(SOURCE, "PartialType(S)", "constructor() { super(); }"),
    mapping(SOURCE, "PartialType(S)"),
  ],
  [
    /@IsPositive is class-validator's/,
    leftOver('import { IsPositive } from "class-validator";', "@IsPositive()"),
    leftOver("", "@Positive"),
  ],
];
