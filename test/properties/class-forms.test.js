import assert from "node:assert/strict";
import fc from "fast-check";
import { test } from "vitest";
import { inlaid, brief, evaluate } from "../support/weave.js";
import { classForms, printForm } from "./forms/classes.js";
import { pipelines } from "./forms/pipelines.js";
import { about, runs, show, timeout } from "./support.js";

const REFUSED = "x Min";

/** Runs a module, and returns what defining its class did and a way to construct it. */
function start(code) {
  const state = { trace: [], flags: 0, initial: 1 };
  const log = (...values) => void state.trace.push(show(values));
  const probe = {
    log,
    on: (n) => Boolean(state.flags & (1 << n)),
    see: (self) => ((state.self = self), 0),
    initial: () => state.initial,
    limit: () => 9,
    mark: (n) => (log("evaluates", n), () => log("applies", n)),
    other: { isOther: true },
    own: new Error("The constructor's own."),
    cached: undefined,
    real: globalThis,
  };
  const { made, tryOut } = evaluate(code, () => probe);
  const defined = {
    trace: state.trace,
    length: made.length,
    statics: Object.keys(made),
    methods: Object.getOwnPropertyNames(made.prototype).sort(),
  };

  function construct({ flags, initial, late }) {
    Object.assign(state, { trace: [], flags, initial, self: undefined });
    let result;
    try {
      result = new made(1, late);
    } catch (error) {
      const threw =
        error === probe.own ? "its own error" : (error.issues && brief(error.issues).join()) || error.name;
      return { threw, trace: state.trace };
    }
    const isBad = (result instanceof made ? result : state.self)?.x < 0;
    if (isBad) return { threw: REFUSED, trace: state.trace, wasLetThrough: true };
    const identity = [state.self, probe.cached, probe.other].indexOf(result);
    const isInstance = result instanceof made;
    if (isInstance) probe.cached ??= result;
    return {
      identity,
      fields: show({ ...result }),
      uses: isInstance && show(tryOut(result)),
      trace: state.trace,
    };
  }
  return { name: made.name, defined, construct };
}

const CALLS = [
  { initial: 1, late: 1 },
  { initial: 1, late: -1 },
  { initial: -1, late: 1 },
].flatMap((values) => Array.from({ length: 8 }, (_, flags) => ({ ...values, flags })));

test.for(pipelines)(
  "a woven class is its plain twin, but for refusing bad values: $name",
  { timeout },
  async (pipeline) => {
    const property = fc.asyncProperty(classForms, async (form) => {
      const sources = printForm(form, pipeline.decorators);
      fc.pre(pipeline.takes?.(sources.plain) ?? true);
      const plainCode = await pipeline.compile(sources.plain);
      const wovenCode = await pipeline.compile(sources.woven, inlaid);
      about(
        () => sources.woven,
        () => {
          const plain = start(plainCode);
          const woven = start(wovenCode);
          // Babel itself loses some names or makes them up, which the woven class need not copy.
          if (woven.name !== sources.name && !plain.name.startsWith("_"))
            assert.equal(woven.name, plain.name);
          assert.deepEqual(woven.defined, plain.defined);
          for (const call of CALLS) {
            const { wasLetThrough: _, ...expected } = plain.construct(call);
            const actual = woven.construct(call);
            assert.deepEqual(
              actual,
              expected,
              `With ${show(call)} it gives ${show(actual)}, not ${show(expected)}`,
            );
          }
        },
      );
    });
    const settings = runs(pipeline.runs ?? 2);
    await fc.assert(property, { ...settings, seed: settings.seed + pipelines.indexOf(pipeline) });
  },
);
