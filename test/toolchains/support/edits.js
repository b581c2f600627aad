// A program whose checks come from src/types.ts, which is the only file that the tests edit.

export const types = (sizes, name = "string") => ({
  "src/types.ts": `
    export type Size = ${sizes.map((size) => `"${size}"`).join(" | ")};
    export type Name = ${name};
    export const LABEL = "shirt";`,
});

/** With `"import"` the file of types is in the host's own graph too, and with `"import type"` it is not. */
export const shop = (how) => ({
  "src/index.ts": 'export * from "./types";',
  "src/shirt.ts": `
    import { MaxLength, Validated } from "inlaid";
    import type { Name, Size } from "./index";
    ${how === "import" ? 'import { LABEL } from "./types";' : 'const LABEL = "shirt";'}
    @Validated export class Shirt {
      static label = LABEL;
      size!: Size;
      @MaxLength(9) name!: Name;
    }`,
  "src/main.ts": `
    import { is } from "inlaid";
    import { Shirt } from "./shirt";
    export const verdict = ["S", "M", "L"].filter((size) => is(Shirt, { size, name: "a" })).join();`,
});

/** `@MaxLength` does not apply to a number. */
export const BROKEN_TYPES = types(["S"], "number");
