import { compile } from "../harness/compile.js";
import { median } from "../harness/measure.js";
import { sideBySide } from "../harness/processes.js";
import { figure, likelyRange, noSlower, progress, table, verdict } from "../harness/report.js";
import { isClose, ratiosOf, RUN_OFF } from "../harness/run-off.js";

const CLASSES = ["MailAddress", "Subject", "Money", "Position"];
const CONSTRUCTORS = ["inlaid", "hand-written", "unchecked"];

function race(node, shape, rounds) {
  const jobs = CONSTRUCTORS.map((name) => ({
    file: compile(`constructors/${name}.ts`),
    shape,
    checked: name !== "unchecked",
  }));
  return sideBySide(node, "new", jobs, rounds).map((answers) => ({
    times: answers.map(({ nanoseconds }) => nanoseconds),
    time: median(answers.map(({ nanoseconds }) => nanoseconds)),
    bytes: median(answers.map(({ bytes }) => bytes)),
  }));
}

function measure(node, shape, rounds) {
  progress(`new ${shape} on Node ${node.major}`);
  const first = race(node, shape, rounds);
  const [ours, byHand, unchecked] = isClose(first[0], first[1]) ? race(node, shape, rounds * RUN_OFF) : first;
  const ratios = ratiosOf(ours, byHand);
  const ratio = median(ratios);
  return {
    node,
    ratio,
    extraBytes: ours.bytes - unchecked.bytes,
    cells: [
      `\`${shape}\``,
      node.major,
      ...[ours.time, byHand.time, unchecked.time, ratio].map(figure),
      likelyRange(ratios),
      ours.bytes,
      unchecked.bytes,
    ],
  };
}

export function run({ nodes, rounds }) {
  const results = nodes.flatMap((node) => CLASSES.map((shape) => measure(node, shape, rounds)));
  const header = [
    "class",
    "Node",
    "inlaid, ns",
    "hand-written, ns",
    "unchecked, ns",
    "against hand-written",
    "likely range",
    "inlaid, bytes",
    "unchecked, bytes",
  ];
  const targets = nodes.flatMap((node) => {
    const worst = (key) =>
      Math.max(...results.filter((result) => result.node === node).map((result) => result[key]));
    return [
      [
        `\`new\` no slower than hand-written checks, Node ${node.major}`,
        `at worst ${figure(worst("ratio"))} of their time`,
        noSlower(worst("ratio")),
      ],
      [
        `\`new\` of these classes allocates only the instance, Node ${node.major}`,
        `at worst ${worst("extraBytes")} bytes more`,
        verdict(worst("extraBytes") <= 0),
      ],
    ];
  });
  return {
    blocks: [
      "### Constructors",
      table(
        header,
        results.map(({ cells }) => cells),
        2,
      ),
    ],
    targets,
  };
}
