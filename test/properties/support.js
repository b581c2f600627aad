import { inspect } from "node:util";

const scale = Number(process.env.PROPERTY_RUNS ?? 100) / 100;
const seed = Number(process.env.PROPERTY_SEED ?? 2026);

/** The settings of a property that makes `count` runs by default. */
export const runs = (count) => ({
  seed,
  numRuns: Math.ceil(count * scale),
  // Shrinking compiles hundreds of programs, which is wasted where only the verdict matters.
  endOnFailure: process.env.PROPERTY_SHRINK === "0",
});

export const timeout = 600_000 * Math.max(1, scale);

export const show = (value) => inspect(value, { depth: 8, breakLength: 110 });

/** Runs assertions, and puts what they were about into the message of one that fails. */
export function about(describe, assertions) {
  try {
    return assertions();
  } catch (error) {
    error.message = `${error.message}\n\n${describe()}`;
    throw error;
  }
}

export const listing = (files) =>
  Object.entries(files)
    .map(([name, source]) => `// ${name}\n${source}`)
    .join("\n\n");
