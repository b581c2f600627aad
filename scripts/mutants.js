// Shows that the property tests can fail: breaks a copy of the compiler in one place at a time, and expects
// a property to notice.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const MUTANTS = [
  {
    name: "a bound: the minimum itself is refused",
    file: "src/checks/number.ts",
    from: "js`${value} >= ${min}`",
    to: "js`${value} > ${min}`",
    test: "agreement",
  },
  {
    name: "a presence rule: @Optional does not allow null",
    file: "src/plugin/model/expectation.ts",
    from: "{ optional: allowed, nullable: allowed }",
    to: "{ optional: allowed, nullable: false }",
    test: "agreement",
  },
  {
    name: "an exit path: a bare return skips the checks",
    file: "src/plugin/emit/classes/exits.ts",
    from: 'inner.type === "ReturnStatement"',
    to: 'inner.type === "ReturnStatement" && inner.argument',
    test: "class-forms",
  },
];

const root = fileURLToPath(new URL("..", import.meta.url));
const copy = mkdtempSync(join(tmpdir(), "inlaid-mutants-"));

/** Whether a property fails in the copy. A run that breaks in any other way proves nothing, so it throws. */
function propertyFails(test) {
  const report = join(copy, "report.json");
  rmSync(report, { force: true });
  const vitest = join(root, "node_modules/vitest/vitest.mjs");
  const args = [
    "run",
    `test/properties/${test}.test.js`,
    "--bail=1",
    "--reporter=json",
    `--outputFile=${report}`,
  ];
  const env = { ...process.env, PROPERTY_SHRINK: "0" };
  const { status } = spawnSync(process.execPath, [vitest, ...args], {
    cwd: copy,
    env,
    stdio: ["ignore", "ignore", "inherit"],
  });
  const { numPassedTests, testResults } = JSON.parse(readFileSync(report, "utf8"));
  if (status === 0 && numPassedTests > 0) return false;
  const failures = testResults
    .flatMap((file) => file.assertionResults)
    .flatMap((one) => one.failureMessages ?? []);
  if (failures.some((message) => message.includes("Property failed"))) return true;
  throw new Error(
    `${test} did not run:\n${[...testResults.map((file) => file.message), ...failures].join("\n")}`,
  );
}

function mutated({ name, file, from, to }) {
  const parts = readFileSync(join(copy, file), "utf8").split(from);
  if (parts.length === 2) return parts.join(to);
  throw new Error(
    `The mutant "${name}" no longer applies: ${file} holds ${from} ${parts.length - 1} times, not once.`,
  );
}

try {
  for (const path of [
    "package.json",
    "tsconfig.json",
    "vitest.config.js",
    "src",
    "scripts",
    "test/properties",
    "test/support",
  ]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  for (const path of ["node_modules", "test/babel8"])
    symlinkSync(join(root, path), join(copy, path), "junction");
  const sources = MUTANTS.map(mutated);

  for (const test of new Set(MUTANTS.map((mutant) => mutant.test))) {
    if (propertyFails(test)) throw new Error(`${test} fails without any mutation.`);
  }
  MUTANTS.forEach(({ name, file, test }, index) => {
    const original = readFileSync(join(copy, file));
    writeFileSync(join(copy, file), sources[index]);
    const isCaught = propertyFails(test);
    writeFileSync(join(copy, file), original);
    console.log(`${isCaught ? "caught  " : "SURVIVED"} ${name}`);
    if (!isCaught) process.exitCode = 1;
  });
} finally {
  rmSync(copy, { recursive: true, force: true });
}
