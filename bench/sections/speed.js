import { compile } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { sideBySide } from "../harness/processes.js";
import { figure, likelyRange, noSlower, progress, table, verdict } from "../harness/report.js";
import { isClose, ratiosOf, RUN_OFF } from "../harness/run-off.js";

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

const AIM = 1 / 1.25;

const titleOf = ({ workload, mode }) =>
  mode === "is" || mode === "validate" ? `${workload}, \`${mode}\`` : workload;

function race(node, { shape, mode }, entrants, rounds) {
  const jobs = entrants.map(({ entry, ours }) => ({
    file: compile(`contestants/${entry}`),
    shape,
    mode,
    allocation: ours,
  }));
  return sideBySide(node, "speed", jobs, rounds).map((answers, index) => {
    const times = answers.map(({ nanoseconds }) => nanoseconds);
    return {
      ...entrants[index],
      times,
      time: median(times),
      bytes: median(answers.map(({ bytes }) => bytes)),
    };
  });
}

const fastestOf = (results) => results.toSorted((a, b) => a.time - b.time)[0];

/** One row for each of our entries in a case: how it stands against the fastest of the others. */
function standings(node, { item, title, results }, rounds) {
  const peer = fastestOf(results.filter(({ ours }) => !ours));
  const own = results.filter(({ ours }) => ours);
  const needsRunOff = peer && own.some((result) => isClose(result, peer));
  const final = needsRunOff ? race(node, item, [...own, peer], rounds * RUN_OFF) : [...own, peer];
  return own.map(({ name, bytes }, index) => {
    const ratios = peer ? ratiosOf(final[index], final.at(-1)) : [];
    return {
      title: name === "inlaid" ? title : `${title}, separate modules`,
      peer: peer?.name,
      ratio: median(ratios),
      ratios,
      bytes,
    };
  });
}

function timesTable(races, columns) {
  const rows = races.map(({ title, results }) => {
    const cell = ({ name }) => {
      const result = results.find((candidate) => candidate.name === name);
      if (!result) return "";
      return result === fastestOf(results) ? `**${figure(result.time)}**` : figure(result.time);
    };
    return [title, ...columns.map(cell)];
  });
  return table(["ns a call", ...columns.map(({ name }) => name)], rows);
}

function standingsTable(rows) {
  return table(
    ["inlaid on", "fastest peer", "time against it", "likely range", "rounds", "bytes allocated"],
    rows.map(({ title, peer, ratio, ratios, bytes }) => [
      title,
      peer ?? "",
      peer ? figure(ratio) : "",
      peer ? likelyRange(ratios) : "",
      ratios.length,
      bytes,
    ]),
    2,
  );
}

function targetsOf(node, rows) {
  const judge = (target, among, result) => {
    if (among.length === 0) return [];
    const worst = among.toSorted((a, b) => b.ratio - a.ratio)[0];
    const met = among.filter(({ ratio }) => result(ratio) === "met").length;
    const measured = `${met} of ${among.length}; at worst ${figure(worst.ratio)} of ${worst.peer}'s time (${worst.title})`;
    return [[`${target}, Node ${node.major}`, measured, result(worst.ratio)]];
  };
  const compared = rows.filter(({ peer }) => peer);
  const parsing = compared.filter(({ title }) => title.startsWith("parse"));
  const checking = compared.filter((row) => !parsing.includes(row));
  return [
    ...judge("`is` and `validate` no slower than the fastest peer", checking, noSlower),
    ...judge("`is` and `validate` at 1.25 times its speed (aim)", checking, (ratio) => verdict(ratio <= AIM)),
    ...judge("`parse` ahead of every peer", parsing, (ratio) => verdict(ratio < 1)),
  ];
}

export function run({ nodes, rounds, wants }) {
  const cases = CASES.filter(({ workload, mode }) => wants("workload", workload) && wants("mode", mode));
  const chosen = CONTESTANTS.filter(({ name }) => wants("contestant", name));
  const blocks = [];
  const targets = [];
  for (const node of cases.length > 0 ? nodes : []) {
    const races = cases.map((item) => {
      progress(`${titleOf(item)} on Node ${node.major}`);
      const entrants = chosen.filter(({ enters }) => enters?.(item) ?? true);
      return { item, title: titleOf(item), results: race(node, item, entrants, rounds) };
    });
    const rows = races.flatMap((one) => standings(node, one, rounds));
    blocks.push(`### Speed on Node ${node.major}`, timesTable(races, chosen), standingsTable(rows));
    targets.push(...targetsOf(node, rows));
  }
  return { blocks, targets };
}
