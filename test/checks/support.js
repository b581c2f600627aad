import * as babel from "@babel/core";
import fc from "fast-check";
import { catalogue } from "../../src/checks/index.ts";
import { KINDS } from "../../src/checks/kinds.ts";
import { Writer } from "../../src/plugin/code/writer.ts";

/**
 * Compiles a catalogue entry for values of the given kinds. With `computed`, the entry sees only references
 * to its arguments, as it does when they are imported.
 */
export function compile(name, args = {}, { kinds, computed = false, spellsOut } = {}) {
  const check = catalogue[name];
  const writer = new Writer(babel);
  const context = { ...writer, spellsOut, kinds: kinds ?? (check.accepts === "any" ? KINDS : check.accepts) };
  const seen = Object.fromEntries(
    Object.entries(args).map(([key, value]) => [
      key,
      computed && !check.options?.[key]?.choices ? babel.template.expression.ast(`args.${key}`) : value,
    ]),
  );
  const schemas = Object.fromEntries(
    context.kinds.map((kind) => [kind, check.schema?.(seen, kind, context)]),
  );
  const body = writer.statements`return {
    passes: (value) => ${check.passes(writer.js`value`, seen, context)},
    params: ${check.params?.(seen, context)},
    schemas: ${schemas},
  };`;
  const { code } = babel.transformFromAstSync(babel.types.program([...writer.declarations, ...body]), "", {
    babelrc: false,
    configFile: false,
  });
  return { ...new Function("args", code)(args), code };
}

/** The entry compiled both ways. */
export function compileBoth(name, args, kinds) {
  return [false, true].map((computed) => compile(name, args, { kinds, computed }));
}

/** Seeded and quick. Set PROPERTY_RUNS for a longer search. */
export function forAll(...parts) {
  fc.assert(fc.property(...parts), { seed: 20240229, numRuns: Number(process.env.PROPERTY_RUNS ?? 100) });
}

export const many = (arbitrary) => fc.array(arbitrary, { minLength: 30, maxLength: 30 });

export const textOf = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
