import { beforeAll, describe, expect, test } from "vitest";
import { loadSpread } from "./spread/load.js";
import { spread } from "./spread/spread.js";
import { listing, runs, timeout } from "./support.js";
import { compile } from "./typescript/compiler.js";
import { limitsKeys } from "./typescript/differences.js";
import { judge } from "./typescript/judge.js";
import { EVERYDAY, inOneFile, programs, RARE } from "./typescript/programs.js";
import { valuesFor } from "./typescript/values.js";

const CONSTRUCTS = Object.keys({ ...EVERYDAY, ...RARE });
const { seed, numRuns } = runs(CONSTRUCTS.length);

/** Ways to lay a program out in files, with a count of programs. The first file exports the type `Subject`, and `verdicts`. */
const LAYOUTS = [
  ["in one file", 2 * numRuns, (source) => ({ "main.ts": source })],
  ["across files", numRuns, (source, chance) => spread(source, ["Subject", "verdicts"], chance)],
];

/** `trials` are the programs that TypeScript compiles, each with its build errors or the verdicts on its values. */
function tryAll(layOut, count) {
  const all = programs(seed, Math.max(count, CONSTRUCTS.length)).map((program, index) => {
    const whole = inOneFile(program.declarations, { exportsAll: program.chance.oneIn(2) });
    const source = `${whole}\nexport type Subject = Holder;`;
    const own = Object.entries(layOut(source, program.chance));
    const files = Object.fromEntries(own.map(([name, text]) => [`program${index}/${name}`, text]));
    return { ...program, source, files, file: Object.keys(files)[0] };
  });
  const files = Object.assign({}, ...all.map((program) => program.files));
  const { checker, exportedType, errorsIn } = compile(files);
  const checked = all.map((program) => ({
    ...program,
    errors: Object.keys(program.files).flatMap(errorsIn),
  }));
  const sound = checked.filter(({ errors }) => errors.length === 0);
  const questions = sound.map(({ file, source, chance }) => ({
    file,
    name: "Subject",
    ...valuesFor(exportedType(file, "Subject"), { checker, chance, source }),
  }));
  const answers = judge(files, questions);
  return {
    malformed: checked.filter(({ errors }) => errors.length > 0),
    trials: sound.map((program, index) => ({
      ...program,
      ...run(program, questions[index], answers[index]),
    })),
  };
}

function run({ source, files }, { values, unchanged }, fits) {
  try {
    const { verdicts } = loadSpread(files);
    const results = values.map((value, index) => {
      const [is, safeParse] = verdicts(value);
      const text = JSON.stringify(value);
      const mayRefuse = limitsKeys(source) && !unchanged.has(text);
      const agrees = is === safeParse && (is === fits[index] || (mayRefuse && !is));
      return { value: text, typescript: fits[index], is, safeParse, agrees };
    });
    return { results };
  } catch (error) {
    if (!error.diagnostics) return { results: [], crash: error.message };
    return { results: [], refusal: error.diagnostics.map(({ message }) => message).join(" ") };
  }
}

const shortest = (items, text) => items.toSorted((a, b) => text(a).length - text(b).length);

/** Fails with the smallest program of each construct that `faultOf` has something to say about. */
function expectNone(candidates, faultOf) {
  const faulty = shortest(candidates.filter(faultOf), ({ source }) => source);
  const reports = faulty
    .filter((trial) => trial === faulty.find(({ construct }) => construct === trial.construct))
    .map((trial) => [`// ${trial.construct}`, listing(trial.files), faultOf(trial)].join("\n"));
  if (reports.length > 0)
    expect.fail(
      `${faulty.length} of ${candidates.length} programs, with seed ${seed}:\n\n${reports.join("\n\n")}`,
    );
}

test("the judge knows the deliberate differences, and is otherwise strict", () => {
  const cases = [
    ["Colour", ["red"], ["Red", 0]],
    ["Level", [0, 1], [2, "0"]],
    ["{ a?: number }", [{}, { b: 1 }], [{ a: null }, "text", [], null]],
    ["{ a: number | undefined; 1: string }", [{ 1: "" }], [{}, { 1: 1 }]],
    ["Record<string, Colour>", [{}, { a: "red" }], [{ a: "blue" }, []]],
    ["[Colour, number?]", [["red"], ["red", 1]], [[], ["red", null], ["red", 1, 1]]],
    ["Item", [{ id: 1 }, { id: 1, kind: "item", label: 1 }], [{}, { id: 1, kind: "other" }]],
  ];
  const files = {
    "parts.ts": `
      export enum Colour { Red = "red" }
      export enum Level { Low, High }
      export class Item { readonly kind = "item"; id!: number; private own = 1; get label() { return ""; } }`,
    "main.ts": `
      import { Colour, Item, Level } from "./parts";
      ${cases.map(([type], index) => `export type Case${index} = ${type};`).join("\n")}`,
  };
  const questions = cases.map(([, good, bad], index) => ({
    file: "main.ts",
    name: `Case${index}`,
    values: [...good, ...bad],
  }));
  expect(judge(files, questions)).toEqual(
    cases.map(([, good, bad]) => [...good.map(() => true), ...bad.map(() => false)]),
  );
});

describe.each(LAYOUTS)("%s", (_, count, layOut) => {
  let trials;
  let malformed;
  beforeAll(() => {
    ({ trials, malformed } = tryAll(layOut, count));
  }, timeout);

  test("is and safeParse take the values that TypeScript takes, or the build stops", () => {
    expectNone(trials, ({ results, crash }) => {
      if (crash) return `throws: ${crash}`;
      const wrong = results.filter(({ agrees }) => !agrees);
      const [first] = shortest(wrong, ({ value }) => value);
      return (
        first &&
        `${first.value}\nTypeScript: ${first.typescript}, is: ${first.is}, safeParse: ${first.safeParse}`
      );
    });
  });

  test("everyday types build", () => {
    expectNone(
      trials.filter(({ isEveryday }) => isEveryday),
      ({ refusal }) => refusal && `is refused: ${refusal}`,
    );
  });

  test("nearly all programs are sound TypeScript", () => {
    if (malformed.length > trials.length / 50) expectNone(malformed, ({ errors }) => errors.join("\n"));
  });

  test("both verdicts are frequent, and occur for every everyday construct", () => {
    const verdictsOf = (some) => some.flatMap(({ results }) => results.map(({ typescript }) => typescript));
    const all = verdictsOf(trials);
    const share = all.filter(Boolean).length / all.length;
    expect(share).toBeGreaterThan(0.25);
    expect(share).toBeLessThan(0.75);
    const oneSided = Object.keys(EVERYDAY).filter(
      (name) => new Set(verdictsOf(trials.filter(({ construct }) => construct === name))).size < 2,
    );
    expect(oneSided).toEqual([]);
  });
});
