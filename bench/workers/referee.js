// Starts a process for each job and has them take short turns, so that all meet the same machine. On shared
// hardware, speed drifts by tens of percent within a second.
import { fork } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { bindToCore } from "../harness/one-core.js";

const TURNS = 15;
// One size of young generation for all. Otherwise it depends on how much a library allocates as it loads.
const execArgv = ["--expose-gc", "--min-semi-space-size=16", "--max-semi-space-size=16"];

const { worker, jobs } = JSON.parse(process.argv[2]);
const players = [];
for (const job of jobs) {
  const child = fork(new URL(`${worker}.js`, import.meta.url), [JSON.stringify(job)], {
    execArgv,
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  child.on("exit", (code) => code === 0 || process.exit(1));
  players.push({ child, answer: text(child.stdout) });
  await once(child, "message");
  bindToCore(child.pid);
}

for (let turn = 0; turn < TURNS * players.length; turn++) {
  const { child } = players[(turn + Math.floor(turn / players.length)) % players.length];
  child.send("turn");
  await once(child, "message");
}

const answers = [];
for (const { child, answer } of players) {
  child.send("end");
  answers.push(JSON.parse(await answer));
}
console.log(JSON.stringify(answers));
