import { compile } from "../harness/compile.js";
import { sideBySide } from "../harness/processes.js";
import { race, standings } from "../harness/race.js";
import { progress, table, withBest } from "../harness/report.js";

const CONTESTANTS = [
  { name: "inlaid", entry: "inlaid/index.ts", ours: true },
  {
    name: "inlaid-modules",
    entry: "inlaid/modules/index.ts",
    ours: true,
    enters: ({ shape }) => shape === "order",
  },
  { name: "ArkType", entry: "arktype.ts" },
  { name: "zod", entry: "zod.ts" },
  { name: "typia", entry: "typia/index.ts" },
  // Ajv makes no copy.
  { name: "Ajv", entry: "ajv/index.ts", enters: ({ mode }) => mode !== "parse" },
  { name: "Valibot", entry: "valibot.ts" },
  { name: "class-validator", entry: "class-validator.ts" },
  { name: "hand-written", entry: "hand-written/index.ts" },
];

const onValid = (workload, shape) => ["is", "validate"].map((mode) => ({ workload, shape, mode }));

const CASES = [
  ...onValid("sign-up", "signUp"),
  ...onValid("order", "order"),
  { workload: "faults", shape: "faultySignUp", mode: "issues" },
  { workload: "parse", shape: "order", mode: "parse" },
  ...onValid("listing", "listing"),
  ...onValid("log", "logEntry"),
];

export const workloads = CASES.map(({ workload }) => workload);
export const contestants = CONTESTANTS.map(({ name }) => name);
export const modes = CASES.map(({ mode }) => mode);

/** A peer that takes this many times the fastest one's time needs no second round to show that it is behind. */
const FAR_BEHIND = 2;

const titleOf = ({ workload, mode }) =>
  mode === "is" || mode === "validate" ? `${workload}, \`${mode}\`` : workload;

function measure(node, item, chosen, rounds) {
  const { shape, mode } = item;
  const title = titleOf(item);
  progress(`${title} on Node ${node.major}`);
  const jobOf = ({ entry }) => ({ file: compile(`contestants/${entry}`), shape, mode });
  const entrants = chosen.filter(({ enters }) => enters?.(item) ?? true);
  const play = (players) => sideBySide(node, "speed", players.map(jobOf));
  return { title, results: race(entrants, play, { rounds, farBehind: FAR_BEHIND }) };
}

export function run({ node, rounds, wants }) {
  const cases = CASES.filter(({ workload, mode }) => wants("workload", workload) && wants("mode", mode));
  const chosen = CONTESTANTS.filter(({ name }) => wants("contestant", name));
  if (cases.length === 0 || chosen.length === 0) return undefined;
  const races = cases.map((item) => measure(node, item, chosen, rounds));
  const names = chosen.map(({ name }) => name);
  const rows = races.map(({ title, results }) => [
    title,
    ...withBest(names.map((name) => results.find((result) => result.name === name)?.time)),
  ]);
  const { blocks, losses } = standings(races);
  return { title: "Speed", blocks: [table(["ns a call", ...names], rows), ...blocks], losses, races };
}
