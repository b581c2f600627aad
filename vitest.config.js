import { defineConfig } from "vitest/config";
import { generateHelpers } from "./scripts/helpers.js";

await generateHelpers();

// These install more packages or need other programs, so each has a script of its own: `--mode package`
// runs test/package and nothing else.
const SEPARATE_SUITES = ["package", "toolchains", "hosts", "engines", "browser"];

export default defineConfig(({ mode }) => ({
  test: {
    include: [SEPARATE_SUITES.includes(mode) ? `test/${mode}/**/*.test.js` : "test/**/*.test.js"],
    exclude: [
      "**/node_modules/**",
      "test/babel8/**",
      ...SEPARATE_SUITES.filter((suite) => suite !== mode).map((suite) => `test/${suite}/**`),
    ],
    globalSetup: mode === "hosts" ? ["test/hosts/support/pack.js"] : [],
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
