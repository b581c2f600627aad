import { expect, test } from "vitest";
import { CUSTOMER, SOURCES } from "./support/app.js";
import { createProject, sample } from "./support/project.js";

const TSC = [
  "node_modules/typescript/bin/tsc",
  "--noEmit",
  "--strict",
  "--skipLibCheck",
  "--target",
  "es2022",
  "--moduleResolution",
  "bundler",
];
const PARAMETERS = { "src/customer.ts": CUSTOMER, "src/shared.ts": SOURCES["src/shared.ts"] };
const PRIVATE = { "src/stock.ts": 'import { Min } from "inlaid"; export class Stock { @Min(0) #count = 0 }' };

test.each([
  ["with the setting", sample("tsconfig.json"), "src/stock.ts"],
  ["without it", "{}", "src/customer.ts"],
])("%s, TypeScript refuses only what the page says", (_name, tsconfig, refused) => {
  const files = { "tsconfig.json": tsconfig, ...PARAMETERS, ...PRIVATE };
  const output = createProject({ tools: ["typescript"], files }).failure(...TSC);
  expect(new Set(output.match(/^\S+(?=\(\d)/gm))).toEqual(new Set([refused]));
});
