import { compile } from "../harness/compile.js";
import { sideBySide } from "../harness/processes.js";
import { race, standings } from "../harness/race.js";
import { figure, progress, table } from "../harness/report.js";

const CLASSES = ["MailAddress", "Subject", "Money", "Position"];
const CONSTRUCTORS = [
  { name: "inlaid", ours: true },
  { name: "hand-written" },
  { name: "unchecked", baseline: true },
];

function measure(node, shape, rounds) {
  progress(`new ${shape} on Node ${node.major}`);
  const jobOf = ({ name, baseline }) => ({
    file: compile(`constructors/${name}.ts`),
    shape,
    checked: !baseline,
  });
  const play = (players) => sideBySide(node, "new", players.map(jobOf));
  return { title: `\`new ${shape}\``, results: race(CONSTRUCTORS, play, { rounds }) };
}

export function run({ node, rounds }) {
  const races = CLASSES.map((shape) => measure(node, shape, rounds));
  const rows = races.map(({ title, results }) => [title, ...results.map(({ time }) => figure(time))]);
  const { blocks, losses } = standings(races);
  const header = ["ns a call", ...CONSTRUCTORS.map(({ name }) => name)];
  return { title: "Constructors", blocks: [table(header, rows), ...blocks], losses };
}
