import { field, inClass, parameter, program, taking, validated } from "./programs.js";

const text = (source) => taking(" a ", "  ", source);
const natural = validated("@Min(0) n!: number");
const conditional = field("@When(() => true, Min(0)) n: number");
const withRules = (list) => program(`const R = rules({ n: [${list}] });`, "check(R, { n })");

export const traits = [
  [
    /@Label is about a whole member/,
    validated('@Each(Label("N"), Min(0)) n!: number[]'),
    validated('@Label("N") @Each(Min(0)) n!: number[]', "", "parse(A, { n: [n] })"),
  ],
  [
    /@Label is missing its argument/,
    parameter("@Label @Min(0) n: number"),
    parameter('@Label("First name") @Min(0) n: number'),
  ],
  [
    /@Label is given twice/,
    parameter('@Label("a") @Label("b") @Min(0) n: number'),
    parameter('@Label("a") @Min(0) n: number'),
  ],
  [
    /@Label is given too many/,
    parameter('@Label("a", "b") @Min(0) n: number'),
    parameter('@Label("a") @Min(0) n: number'),
  ],
  [
    /unknown key \{form.n\}/,
    parameter('@Label("{form.n}") @Min(0) n: number'),
    {
      source: parameter('@Label("{form.n}") @Min(0) n: number'),
      options: { messages: { en: { "form.n": "N" } } },
    },
  ],
  [
    /@Transform needs a function/,
    validated("@Transform(1) @Min(0) n!: number"),
    validated("@Transform((raw) => raw) @Min(0) n!: number"),
  ],
  [
    /must return its result at once/,
    validated("@Transform(async (raw) => raw) @Min(0) n!: number"),
    validated("@Transform(Number) @Min(0) n!: number"),
  ],
  [
    /@Transform would never run/,
    validated("@Transform(Number) @Min(0) n!: number", "{ parse: false }"),
    validated("@Transform(Number) @Min(0) n!: number"),
    natural,
  ],
  [
    /@NotInput belongs on a field/,
    validated("constructor(@Min(0) readonly n: number, @NotInput readonly id = 0) {}"),
    validated("@NotInput readonly id = 0; constructor(@Min(0) readonly n: number) {}"),
  ],
  [
    /is marked @NotInput, but/,
    validated("@NotInput id = 0; constructor(@Min(0) readonly n: number, id = 0) { this.id = id; }"),
    validated("@NotInput id = 0; constructor(@Min(0) readonly n: number) {}"),
    validated("id = 0; constructor(@Min(0) readonly n: number, id = 0) { this.id = id; }"),
  ],
  [
    /`rules` only judge/,
    withRules("Transform(Number), Min(0)"),
    withRules("Min(0)"),
    validated("@Transform(Number) @Min(0) n!: number"),
  ],
];

export const conditions = [
  [/@When needs a function/, field("@When(NotNull) n: number"), conditional],
  [/@When is given no constraints/, field("@When(() => true) n: number"), conditional],
  [
    /belongs directly on a field/,
    parameter("@When(() => true, Min(0)) n: number"),
    conditional,
    parameter("@Is((n: number) => n >= 0) n: number"),
  ],
  [
    /Optional cannot depend on a condition/,
    field("@When(() => false, Optional) n: number"),
    taking(1, null, field("@When(() => true, NotNull) n: number | null")),
  ],
];

export const changes = [
  [
    /@Trim takes no arguments/,
    parameter("@Trim(1) @NotEmpty n: string"),
    text(parameter("@Trim @NotEmpty n: string")),
  ],
  [
    /@Trim changes a string, but n is a number/,
    parameter("@Trim @Min(0) n: number"),
    parameter("@Min(0) n: number"),
  ],
  [
    /but n is an array/,
    parameter("@Trim n: string[]"),
    taking([" a"], [" "], parameter("@Each(Trim) @Each(NotEmpty) n: string[]")),
  ],
  [
    /@ToUpperCase contradicts @ToLowerCase/,
    parameter("@ToLowerCase @ToUpperCase n: string"),
    text(parameter("@ToLowerCase @NotBlank n: string")),
  ],
  [
    /cannot change keys/,
    parameter("@Keys(Trim, NotBlank) n: Record<string, number>"),
    taking({ a: 1 }, { " ": 1 }, parameter("@Keys(NotBlank) n: Record<string, number>")),
  ],
  [
    /cannot change what a getter returns/,
    inClass("constructor(private text: string) {} @Trim @NotEmpty get n(): string { return this.text; }"),
    text(
      inClass("constructor(@Trim private text: string) {} @NotEmpty get n(): string { return this.text; }"),
    ),
  ],
  [
    /by then this object is frozen/,
    inClass("@Trim @NotEmpty n: string; constructor(n: string) { this.n = n; Object.freeze(this); }"),
    text(inClass("@NotEmpty n: string; constructor(@Trim n: string) { this.n = n; Object.freeze(this); }")),
  ],
];
