// The two timed sections of the largest application. They run the very bundles that are weighed.
import assert from "node:assert/strict";
import { applicationOf } from "../application/bundle.js";
import { LIBRARIES } from "../application/libraries/index.js";
import { countOfTypes, drawTypes, MOST_TYPES } from "../application/model.js";
import { validBodies } from "../application/values.js";
import { runWorker, sideBySide } from "../harness/processes.js";
import { race, standings } from "../harness/race.js";
import { figure, progress, table, withBest } from "../harness/report.js";

/** Warming every type is slow, so a round of it counts for this many of the other sections'. */
const ROUNDS_FOR_ONE = 2;
/** A start is short and noisy, so it gets this many times the rounds. */
const STARTS_A_ROUND = 3;

async function entrantsOf(wants) {
  const entrants = [];
  for (const library of LIBRARIES.filter(({ name }) => wants("contestant", name)))
    entrants.push({ ...library, file: (await applicationOf(library, MOST_TYPES)).file });
  return entrants;
}

function report(heading, unit, { title, results }) {
  if (results.length === 0) return undefined;
  const times = withBest(results.map(({ time }) => time));
  const [first] = results;
  const rows = results.map(({ name, time }, row) => [name, times[row], figure(first.time / time)]);
  const races = [{ title, results }];
  const { blocks, losses } = standings(races);
  const header = ["library", unit, `${first.name}'s time against it`];
  return { title: heading, blocks: [table(header, rows), ...blocks], losses, races };
}

export const routes = {
  async run({ node, rounds, wants }) {
    const title = `parsing ${countOfTypes(MOST_TYPES)} in turn`;
    progress(`${title} on Node ${node.major}`);
    const play = (players) =>
      sideBySide(
        node,
        "routes",
        players.map(({ name, file }) => ({ name, file })),
      );
    const results = race(await entrantsOf(wants), play, { rounds: Math.ceil(rounds / ROUNDS_FOR_ONE) });
    return report("Every type in turn", "ns a body", { title, results });
  },
};

export const cold = {
  async run({ node, rounds, wants }) {
    const title = `the first verdict at ${countOfTypes(MOST_TYPES)}`;
    progress(`${title} on Node ${node.major}`);
    const type = drawTypes(MOST_TYPES).at(-1);
    const [body] = validBodies([type], 1);
    const start = ({ name, file, dataOf }) => {
      const { milliseconds, result } = runWorker(node, "cold", { file, route: type.route, body });
      assert(dataOf(result), `${name} refuses its first body`);
      return milliseconds;
    };
    const play = (players) => players.map(start);
    const results = race(await entrantsOf(wants), play, { rounds: rounds * STARTS_A_ROUND });
    return report("Cold start", "ms to the first verdict", { title, results });
  },
};
