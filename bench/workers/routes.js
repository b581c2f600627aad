// Times one library on valid bodies for each of the application's types in turn, and then checks its verdicts.
import { pathToFileURL } from "node:url";
import { checkAgreement } from "../application/agreement.js";
import { LIBRARIES } from "../application/libraries/index.js";
import { drawTypes, MOST_TYPES } from "../application/model.js";
import { validBodies } from "../application/values.js";
import { timePerCall } from "../harness/measure.js";

const LAPS = 10;
/**
 * Code that is generated for each type is at full speed only after some 30,000 calls of each. The time allows for that
 * on a slow machine. The libraries that it cuts short share their code among the types, so they are warm long before.
 */
const WARM_UP = { passes: 3000, cpuMilliseconds: 10_000 };
/** So much code takes longer to win back the caches and the branch predictor. */
const REWARMING = 8;

const { name, file } = JSON.parse(process.argv[2]);
const library = LIBRARIES.find((candidate) => candidate.name === name);
const { routes } = await import(pathToFileURL(file));
const types = drawTypes(MOST_TYPES);
const requests = validBodies(types, LAPS).map((body, index) => ({
  route: routes[types[index % types.length].route],
  body,
}));
// Moves the bodies to the old generation, so that they lie alike in memory for every library.
globalThis.gc?.();

const { dataOf } = library;
const nanoseconds = await timePerCall(({ route, body }) => dataOf(route(body)), requests, {
  warmUpLimits: WARM_UP,
  rewarming: REWARMING,
});
checkAgreement(library, routes, types);
console.log(JSON.stringify(nanoseconds));
