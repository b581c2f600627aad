import { EXPORTS } from "../../../src/plugin/read/imports.ts";

// A program exports `run(n)`, which throws a validation error for a bad `n`. It is its source, or an object with
// that and the settings to compile it with.

const IMPORTS = `import { ${EXPORTS.join(", ")} } from "inlaid";`;

/** The module "./far", which programs may import. */
export const FAR = `
  import { constraint, Min, Validated } from "inlaid";
  @Validated export class Far { @Min(0) n!: number }
  export enum Level { Low = 1 }
  export type Count = number;
  export const Natural = constraint(Min(0));
  export const isNatural = (n: number) => n >= 0;
  export const Inject = () => {};
  export const limits = [0];
  export const yes = true;
  export const key = "n";
  export class Fault extends Error {}`;

/** With none of our names imported. */
export const bare = (code, run = "new A(n)") => `${code}\nexport const run = (n) => ${run};`;

export const program = (code, run) => bare(`${IMPORTS}\n${code}`, run);

export const far = (names, source) => `import { ${names} } from "./far";\n${source}`;

export const inClass = (members, run) => program(`class A { ${members} }`, run);

export const parameter = (declaration) => inClass(`constructor(${declaration}) {}`);

export const field = (declaration) => inClass(`${declaration}; constructor(n) { this.n = n; }`);

export const validated = (members, options = "", run = "parse(A, { n })") =>
  program(`@Validated(${options}) class A { ${members} }`, run);

/** A program whose good and bad value are not 1 and -1. */
export const taking = (good, bad, source) => ({ ...(source.source ? source : { source }), good, bad });

export const withOptions = (options, source = parameter("@Min(0) n: number")) => ({ source, options });
