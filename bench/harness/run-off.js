import { median } from "./measure.js";

// One process differs from the next by a tenth, so a close contest takes many rounds to settle. The rounds
// that call for a run-off are not counted in it.

const CLOSE = 0.9;

/** How many times as many rounds a run-off has. */
export const RUN_OFF = 5;

export const ratiosOf = (ours, theirs) => ours.times.map((time, round) => time / theirs.times[round]);

export const isClose = (ours, theirs) => median(ratiosOf(ours, theirs)) > CLOSE;
