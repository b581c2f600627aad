import { is, validate } from "inlaid";
import { rows } from "./catalogue";
import { NOW } from "./clock";
import { scenarios } from "./scenarios";

/** What a row's class makes of a value: in its constructor, and through its validator. */
function judge(Subject, x) {
  let refusal = "ok";
  try {
    void new Subject(x);
  } catch (error) {
    refusal = error.issues?.[0].constraint ?? String(error);
  }
  const issues = validate(Subject, { x });
  const verdict = [refusal, issues[0]?.constraint ?? "ok", is(Subject, { x })];
  return { verdict, messages: issues.map(({ message }) => message) };
}

function runAll() {
  const results = Object.entries(scenarios).map(([name, [action, expected]]) => ({
    name,
    actual: action(),
    expected,
  }));
  for (const [Subject, { decorator, good, bad }] of rows) {
    const constraint = /^\w+/.exec(decorator)[0];
    good.concat(bad).forEach((value, index) => {
      const { verdict, messages } = judge(Subject, value);
      const expected = index < good.length ? ["ok", "ok", true] : [constraint, constraint, false];
      results.push({ name: `${decorator} #${index}`, actual: verdict, expected, messages });
    });
  }
  return results;
}

/** Runs everything at a fixed time, and returns each result beside the right one, as JSON. */
export function run() {
  const { now } = Date;
  Date.now = () => NOW;
  try {
    return JSON.stringify(runAll());
  } finally {
    Date.now = now;
  }
}
