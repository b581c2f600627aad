import { defineConfig } from "vitest/config";
import { generateHelpers } from "./scripts/helpers.js";

await generateHelpers();

// These install more packages or need other programs, so each has a script of its own: `--mode package`
// runs test/package and nothing else.
const SEPARATE_SUITES = ["package", "toolchains", "hosts", "engines", "browser"];

const GLOBAL_SETUP = {
  hosts: ["test/support/nodes.js", "test/hosts/support/pack.js"],
  engines: ["test/support/nodes.js"],
};

// What these find depends on how V8 compiles regexes, which changes as a process ages.
const IN_NEW_PROCESS = "test/formats/long-input*.test.js";

const projects = [
  { extends: true, test: { name: "shared", include: ["test/**/*.test.js"], exclude: [IN_NEW_PROCESS] } },
  { extends: true, test: { name: "alone", include: [IN_NEW_PROCESS], isolate: true } },
];

export default defineConfig(({ mode }) => ({
  test: {
    ...(SEPARATE_SUITES.includes(mode) ? { include: [`test/${mode}/**/*.test.js`] } : { projects }),
    exclude: [
      "**/node_modules/**",
      "test/babel8/**",
      ...SEPARATE_SUITES.filter((suite) => suite !== mode).map((suite) => `test/${suite}/**`),
    ],
    globalSetup: GLOBAL_SETUP[mode] ?? [],
    // Generated programs earn warnings by the hundred.
    onConsoleLog: (log) => !log.startsWith("inlaid: "),
    // By default Vitest leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    // Loading Babel and warming it up anew takes longer than most files' tests. So a file restores what it mocks.
    isolate: false,
    // These only end a hang. A busy machine may be ten times as slow as an idle one.
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
}));
