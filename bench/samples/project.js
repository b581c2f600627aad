// A project of classes, a file each, whose types are either declared beside them or imported through one barrel.

/** The kinds of declaration take turns. */
const DECLARATIONS = [
  (i) => `interface T${i} { street: string; number: number; floor?: number; tags: string[] }`,
  (i) => `type T${i} = "draft" | "open" | "closed${i}"`,
  (i) => `enum T${i} { Low = "low", High = "high${i}" }`,
  (i) => `class T${i} { amount = 0; add(more: number) { return this.amount + more; } }`,
];

const declare = (i) => DECLARATIONS[i % DECLARATIONS.length](i);
const range = (length) => Array.from({ length }, (_, i) => i);

/** Both return texts by file name. A class uses one type of each kind, and together they use every type. */
export function classFiles({ classes, types, imported }) {
  return range(classes).map((i) => {
    const used = range(DECLARATIONS.length).map((kind) => (i * DECLARATIONS.length + kind) % types);
    const names = used.map((type) => `T${type}`);
    const head = imported
      ? `import { ${names.join(", ")} } from "./types/index.js";`
      : used.map(declare).join("\n");
    const text = `import { Email, MaxLength, NotBlank, Validated } from "inlaid";
      ${head}
      @Validated export class Item${i} {
        @NotBlank @MaxLength(${i + 1}) name!: string;
        @Email email!: string;
        address!: ${names[0]};
        status!: ${names[1]};
        level!: ${names[2]};
        price!: ${names[3]};
      }`;
    return [`item${i}.ts`, text];
  });
}

export function typeFiles({ types }) {
  const barrel = range(types).map((i) => `export * from "./t${i}.js";`);
  return [
    ["types/index.ts", barrel.join("\n")],
    ...range(types).map((i) => [`types/t${i}.ts`, `export ${declare(i)}`]),
  ];
}
