import fc from "fast-check";
import { expect, test } from "vitest";
import { EXPORTS } from "../../src/plugin/read/imports.ts";
import { dataFor, filesOf, hierarchies } from "./laws/hierarchies.js";
import { argumentsFor, print } from "./model/print.js";
import { programs as models } from "./model/programs.js";
import { samples } from "./model/values.js";
import { loadSpread } from "./spread/load.js";
import { observe } from "./spread/results.js";
import { spread } from "./spread/spread.js";
import { wrapper } from "./spread/wrappers.js";
import { listing, runs, show, timeout } from "./support.js";
import { chances } from "./typescript/chance.js";
import { compile } from "./typescript/compiler.js";
import { inOneFile, programs } from "./typescript/programs.js";
import { valuesFor } from "./typescript/values.js";

// Moving a declaration to another file changes no result. The program in one file is the judge.

const KEPT = ["Subject", "carriers", "api", "verdicts"];

/** Adds what every program here needs: imports, schemas, and its class by the name `Subject`. */
function complete(source, name) {
  const body = source
    .replace(/^import .*/gm, "")
    .replaceAll("@Validated ", "@Validated({ jsonSchema: true }) ");
  const used = EXPORTS.filter((one) => new RegExp(`\\b${one}\\b`).test(body));
  return `import { ${used.join(", ")} } from "inlaid";\n${body}\nexport const Subject = ${name};`;
}

function build(files, actions, options) {
  try {
    const exports = loadSpread(files);
    return { resultsOf: observe(exports.Subject, actions(exports), options) };
  } catch (error) {
    return { failure: error.message, isRefusal: Boolean(error.diagnostics) };
  }
}

/** The first way in which the spread program differs from the whole. */
function difference(whole, parts, values, seen) {
  if (whole.failure) {
    if (!whole.isRefusal) return `in one file, throws: ${whole.failure}`;
    return parts.isRefusal ? undefined : `only one file is refused: ${whole.failure}`;
  }
  if (parts.failure) return `fails: ${parts.failure}`;
  for (const data of values) {
    const [expected, actual] = [whole.resultsOf(data), parts.resultsOf(data)];
    seen[expected.is]++;
    const name = Object.keys(expected).find((key) => expected[key] !== actual[key]);
    if (name) return `${name} of ${show(data)}\nin one file: ${expected[name]}\nspread:      ${actual[name]}`;
  }
}

/** A trial is a `source`, `values` for it, and `actions`, which makes more to observe from its exports. */
function holdsFor(trials) {
  const { seed } = runs(1);
  const seen = { true: 0, false: 0 };
  const faults = chances(seed + 1, trials.length).flatMap((chance, index) => {
    const { source, values, actions, extension = "ts", ...options } = trials[index];
    const files = spread(source, KEPT, chance, { extension, ...options });
    const whole = build({ [`main.${extension}`]: source }, actions, options);
    const fault = difference(whole, build(files, actions, options), values, seen);
    return fault ? [`${listing(files)}\n\n${fault}`] : [];
  });
  if (faults.length > 0) {
    const shortest = faults.toSorted((a, b) => a.length - b.length).slice(0, 3);
    expect.fail(
      [`${faults.length} of ${trials.length} programs, with seed ${seed}:`, ...shortest].join("\n\n----\n"),
    );
  }
  // Neither refusals nor one-sided data may make the comparison empty.
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(trials.length);
}

const constructing =
  (argumentsOf) =>
  ({ Subject }) => ({ new: (data) => new Subject(...argumentsOf(data)) });

test("types of every construct", { timeout }, () => {
  const { seed, numRuns } = runs(130);
  const all = programs(seed, numRuns).map(({ declarations, chance }, index) => ({
    chance,
    file: `program${index}.ts`,
    source: inOneFile(declarations),
  }));
  const { checker, exportedType, errorsIn } = compile(
    Object.fromEntries(all.map(({ file, source }) => [file, source])),
  );
  holdsFor(
    all
      .filter(({ file }) => errorsIn(file).length === 0)
      // TypeScript itself narrows a variable in its own file only.
      .filter(({ source }) => !source.includes("export let "))
      .map(({ file, source, chance }) => ({
        source: complete(source, "Holder"),
        values: valuesFor(exportedType(file, "Holder"), { checker, chance, source }).values,
        actions: constructing((data) => [source.includes("(readonly value:") ? data.value : data]),
      })),
  );
});

test("constraints, composed constraints and nested classes", { timeout }, () => {
  holdsFor(
    fc.sample(models(), runs(25)).map((program, index) => {
      const { model, typed } = program;
      const [source] = Object.values(print(program, { validated: { jsonSchema: true }, inOneFile: true }));
      // A composed constraint that is called in another file may give other issues, so only verdicts are compared.
      const movesRules = index % 2 === 1 && source.includes("= constraint(");
      // The second exception: a constrained member's imported type takes other keys, as it does in TypeScript.
      const isStrict = source.includes("unknown: 'reject'");
      const carrying = ({ carriers }) =>
        model.members.map(({ name }, index) => [`carrier ${index}`, (data) => carriers[index](data?.[name])]);
      return {
        source,
        ignoresIssues: movesRules,
        staysWithUsers: (name) =>
          name.startsWith("Rule") ? !movesRules : isStrict && /^(Type|Alias)/.test(name),
        extension: typed ? "ts" : "js",
        values: [...samples(program), ...samples(program, { wire: true })],
        actions: (exports) => ({
          ...constructing((data) => argumentsFor(model, data))(exports),
          ...Object.fromEntries(carrying(exports)),
        }),
      };
    }),
  );
});

test("hierarchies and their constructors", { timeout }, () => {
  const subclasses = hierarchies.filter((levels) => levels.length > 1);
  holdsFor(
    fc.sample(subclasses, runs(30)).map((levels, seed) => {
      const last = levels.at(-1);
      return {
        source: complete(Object.values(filesOf(levels)).toReversed().join("\n"), last.name),
        values: fc.sample(dataFor(last), { seed, numRuns: 30 }),
        actions: constructing((data) => [...last.positional.map(({ name }) => data[name]), data]),
      };
    }),
  );
});

test("value objects over generic bases", { timeout }, () => {
  const { seed, numRuns } = runs(20);
  holdsFor(
    chances(seed, numRuns)
      .map(wrapper)
      .map(({ source, data, argumentsFor: argumentsOf }) => ({
        source: complete(source, "Wrapper"),
        values: Array.from({ length: 30 }, data),
        actions: constructing(argumentsOf),
      })),
  );
});
