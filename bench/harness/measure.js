import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";

const WARM_UP_MS = 250;
const TIMED_MS = 100;
const SAMPLE_MS = 2;
const MIN_SAMPLES = 3;

export const mean = (numbers) => numbers.reduce((sum, number) => sum + number) / numbers.length;

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function milliseconds(run) {
  const start = performance.now();
  run();
  return performance.now() - start;
}

/** Results are stored here, so that the compiler can drop neither a call nor what it allocates. */
const kept = Array.from({ length: 8 }, () => ({}));

function pass(call, inputs) {
  let truthy = 0;
  for (let i = 0; i < inputs.length; i++) {
    const result = call(inputs[i]);
    kept[i & 7] = result;
    if (result) truthy++;
  }
  if (truthy !== inputs.length) throw new Error(`${inputs.length - truthy} wrong verdicts in a timed pass`);
}

/** Stops at either limit. The time is the processor's, so that a busy machine does not leave the code colder. */
function warmUp(call, inputs, { cpuMilliseconds = WARM_UP_MS, passes = Infinity } = {}) {
  const start = process.cpuUsage();
  for (let done = 0; done < passes && process.cpuUsage(start).user < cpuMilliseconds * 1000; done++)
    pass(call, inputs);
}

/**
 * The median time of `call` in nanoseconds, once warm. It must return a truthy value for every input. Under
 * the referee it takes one sample a turn, after `rewarming` others; alone, as for profiling, it takes them in a row.
 */
export async function timePerCall(call, inputs, { warmUpLimits, rewarming = 1 } = {}) {
  const sample = () => {
    const start = performance.now();
    let calls = 0;
    let elapsed;
    do {
      pass(call, inputs);
      calls += inputs.length;
    } while ((elapsed = performance.now() - start) < SAMPLE_MS);
    return (elapsed * 1e6) / calls;
  };
  const samplesFor = (duration) => {
    const samples = [];
    const end = performance.now() + duration;
    while (samples.length < MIN_SAMPLES || performance.now() < end) samples.push(sample());
    return samples;
  };
  warmUp(call, inputs, warmUpLimits);
  if (!process.send) return median(samplesFor(TIMED_MS));
  const samples = [];
  await onEachTurn(() => {
    // The others have had the caches since the last turn.
    for (let i = 0; i < rewarming; i++) sample();
    samples.push(sample());
  });
  return median(samples);
}

/** Tells the referee that this process is warm, and calls `play` on each of its turns. */
export async function onEachTurn(play) {
  process.send("ready");
  while ((await once(process, "message"))[0] === "turn") {
    play();
    process.send("done");
  }
  process.disconnect();
}

/** In bytes. On Linux, `maxRSS` starts at the parent's peak, so the kernel's own figure is read. */
export function peakMemory() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS * 1024;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]) * 1024;
}
