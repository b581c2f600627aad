import { expect } from "vitest";
import { CUSTOMER, SOURCES } from "./app.js";

// What must hold of any bundle, whichever entry point compiled it.

const USED = `
  export class Age { constructor(@Min(0) readonly years: number) {} }`;

const UNUSED = `
  export class Plain {
    @Email email: string = "a@b.c";
    constructor(@Pattern(/unused-[a-z]+/) readonly code: string, @Max(ADULT) readonly age: number) {}
    rename(@OneOf(["a", "b", "c", "d", "e", "f", "g", "h", "i", "j"]) name: string, @Uuid id: string) {}
  }
  export class Tested { constructor(@Is((value) => value !== "unused") readonly value: string) {} }
  interface Address { street: string; next?: Address }
  export const Short = constraint(Size({ max: 3 }));
  @Validated({ jsonSchema: true, coerce: true, unknown: "reject" })
  export class Form {
    @Url site!: string;
    @Past born!: Date;
    @Short code!: string;
    @DecimalMin("0.5") price!: string;
    @Each(Pattern(/unused\\d+/)) tags!: Set<string>;
    address!: Address;
    @Valid parent?: Form;
  }
  export const ItemRules = rules<{ id: number }>({ id: [Max(1)] });
  export const formSchema = schema(Form);
  export const readForm = (data: unknown) => safeParse(Form, data);`;

const UNUSED_SUBCLASS = `
  @Validated export class Heir extends Form { @Max(9) rank!: number }`;

const model = (classes) => `
  import { constraint, DecimalMin, Each, Email, Is, Max, Min, OneOf, Past, Pattern, rules } from "inlaid";
  import { safeParse, schema, Size, Url, Uuid, Valid, Validated } from "inlaid";
  import { ADULT } from "./shared";
  ${classes}`;

/** webpack keeps any unused subclass, decorated or not, so it is given none. */
export const shaken = (bundler) => ({
  "src/shared.ts": SOURCES["src/shared.ts"],
  "src/model.ts": model(USED + UNUSED + (bundler.startsWith("webpack") ? "" : UNUSED_SUBCLASS)),
  "src/main.ts": `
    import { verdict } from "./shared";
    import { Age } from "./model";
    console.log(JSON.stringify([verdict(() => new Age(1)), verdict(() => new Age(-1))]));`,
});

/** For a project of `shaken`: its bundle is the one that it would have without the unused definitions. */
export function expectUnusedDropped(project) {
  const bundle = () => {
    project.build();
    expect(project.run()).toEqual(["ok", "years Min"]);
    // Minifiers choose names by what the whole source holds.
    return project.read("dist/main.js").replace(/\b[a-zA-Z]\b/g, "x");
  };
  const withUnused = bundle();
  project.write({ "src/model.ts": model(USED) });
  expect(withUnused).toBe(bundle());
}

export const TRACED = {
  "src/customer.ts": CUSTOMER,
  "src/shared.ts": SOURCES["src/shared.ts"],
  "src/main.ts": `
    import { Customer } from "./customer";
    const cases: [string, number, string][] = [[" ", 36, "a@b.c"], ["Ada", 1, "a@b.c"], ["Ada", 36, "ada"]];
    console.log(JSON.stringify(cases.map((args) => {
      try {
        return new Customer(...args);
      } catch (error) {
        return (error as Error).stack;
      }
    })));`,
};

/** For what `TRACED` logs: the first frame in the class's file is on the line of the decorator that failed. */
export function expectTracesAtDecorators(stacks) {
  const lines = CUSTOMER.split("\n");
  const blamed = stacks.map(
    (stack) => lines[/[\\/]src[\\/]customer\.ts:(\d+)/.exec(stack)?.[1] - 1] ?? stack,
  );
  expect(blamed).toEqual(["@NotBlank", "@Min", "@Email"].map((name) => expect.stringContaining(name)));
}

/** The package is neither imported nor bundled in. */
export function expectNothingOfOurs(code) {
  expect(code.match(/(from|import|require)\s*\(?["'`]inlaid|so it can check nothing/g)).toBeNull();
}
