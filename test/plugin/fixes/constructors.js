import { program } from "./programs.js";

const reading = (head, field, type) =>
  program(
    `${head} @Validated class A { ${field} @Min(0) private twice: number; constructor(p: ${type}) { this.twice = p.n * 2; } }`,
    "parse(A, { n })",
  );
const IMPORTED = 'import type { Props } from "./far";';

export const constructors = [
  [
    /The constructor reads `n`/,
    reading(IMPORTED, "", "Props"),
    reading("", "", "{ n: number }"),
    reading(IMPORTED, "n?: number;", "Props"),
  ],
];
