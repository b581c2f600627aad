import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import standaloneCode from "ajv/dist/standalone/index.js";
import { buildSync } from "esbuild";
import { compile, DIST, write } from "../harness/compile.js";
import { invalid, pool } from "../harness/inputs.js";
import { table, verdict, whole } from "../harness/report.js";

const SIGN_UP_AIM = 1200;
const ONE_MIN_LIMIT = 350;

/** As an ES module, so that the bundle holds no CommonJS wrapper for it. */
async function generateAjv(unicode) {
  const { createAjv, SignUp } = await import(pathToFileURL(compile("contestants/ajv/schemas.ts")));
  const ajv = createAjv({ allErrors: true, unicode, code: { source: true, esm: true } });
  write(join(DIST, "bundles/ajv-standalone.js"), standaloneCode(ajv, ajv.compile(SignUp)));
}

const SIGN_UPS = [
  { name: "inlaid", form: "class local to its module", entry: "inlaid.ts" },
  {
    name: "inlaid",
    form: "class exported, so with its constructor, `is` and `parse`",
    entry: "inlaid-exported.ts",
  },
  { name: "inlaid", form: "class imported, the same from another module", entry: "inlaid-imported/index.ts" },
  { name: "ArkType", entry: "arktype.ts", library: true },
  { name: "zod", form: "`zod/mini`", entry: "zod.ts", library: true },
  { name: "typia", entry: "typia/index.ts", library: true },
  { name: "Ajv", form: "standalone", entry: "ajv.ts", library: true, prepare: () => generateAjv(true) },
  // This one refuses a name of 26 emoji, but it is the mode in which Ajv is timed.
  {
    name: "Ajv",
    library: true,
    form: "standalone, with lengths in UTF-16 units (deprecated)",
    entry: "ajv.ts",
    outfile: "ajv-units.min.js",
    prepare: () => generateAjv(false),
  },
  { name: "Valibot", entry: "valibot.ts", library: true },
  { name: "class-validator", entry: "class-validator.ts", library: true },
  {
    name: "hand-written",
    entry: "hand-written.ts",
    prepare: () => compile("contestants/hand-written/sign-up.ts"),
  },
];

/** What an exported class can do, in each of the smallest libraries that can make a checked copy. */
const ALL_CALLS = [
  { name: "inlaid", entry: "all-calls/inlaid.ts" },
  { name: "typia", entry: "all-calls/typia/index.ts" },
  { name: "Valibot", entry: "all-calls/valibot.ts" },
];

/** Bundles an entry, and loads the bundle, so that what is weighed is known to work. */
async function bundle(entry, name) {
  const input = compile(`bundles/${entry}`);
  const outfile = name ? join(DIST, "bundles", name) : input.replace(/\.js$/, ".min.js");
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", write: false };
  const [{ contents }] = buildSync({ ...options, entryPoints: [input], outfile }).outputFiles;
  write(outfile, contents);
  const exported = await import(pathToFileURL(outfile));
  return { exported, minified: contents.length, gzipped: gzipSync(contents, { level: 9 }).length };
}

async function weighSignUp(contestant) {
  const { name, entry, outfile, prepare } = contestant;
  await prepare?.();
  const { exported, ...sizes } = await bundle(entry, outfile);
  const { default: validate, passes, copy } = exported;
  for (const value of pool("signUp")) {
    assert.equal(validate(value).length, 0, `${name} refuses a valid sign-up`);
    if (copy) assert.deepEqual([passes(value), { ...copy({ ...value, unknown: 1 }) }], [true, value]);
  }
  for (const [fault, value] of invalid("signUp")) {
    assert(validate(value).length > 0 && !passes?.(value), `${name} accepts ${fault}`);
    if (copy) assert.throws(() => copy(value), `${name} copies ${fault}`);
  }
  return { ...contestant, ...sizes };
}

async function weighOneMin() {
  const { exported, ...sizes } = await bundle("one-min.ts");
  const Person = exported.default;
  assert.equal(new Person(0).age, 0);
  assert.throws(() => new Person(-1), { name: "ValidationError" });
  return sizes;
}

function signUpTargets(signUps) {
  const [smallest] = signUps.filter(({ library }) => library).toSorted((a, b) => a.gzipped - b.gzipped);
  return signUps
    .filter(({ name }) => name === "inlaid")
    .flatMap(({ form, gzipped }) => {
      const title = `The sign-up bundle, ${form.split(",")[0]},`;
      const size = `${whole(gzipped)} bytes`;
      const aim = [
        `${title} within ${whole(SIGN_UP_AIM)} bytes (aim)`,
        size,
        verdict(gzipped <= SIGN_UP_AIM),
      ];
      if (!smallest) return [aim];
      const measured = `${size}; ${smallest.name} ${whole(smallest.gzipped)}`;
      return [[`${title} smaller than every library's`, measured, verdict(gzipped < smallest.gzipped)], aim];
    });
}

function allCallsTargets([ours, ...peers]) {
  if (ours?.name !== "inlaid" || peers.length === 0) return [];
  const [smallest] = peers.toSorted((a, b) => a.gzipped - b.gzipped);
  return [
    [
      "The sign-up bundle with `is` and `parse`, smaller than theirs with the same",
      `${whole(ours.gzipped)} bytes; ${smallest.name} ${whole(smallest.gzipped)}`,
      verdict(ours.gzipped < smallest.gzipped),
    ],
  ];
}

export async function run({ wants }) {
  const weighAll = async (contestants) => {
    const results = [];
    for (const contestant of contestants)
      if (wants("contestant", contestant.name)) results.push(await weighSignUp(contestant));
    return results;
  };
  const signUps = await weighAll(SIGN_UPS);
  const withAllCalls = await weighAll(ALL_CALLS);
  const oneMin = await weighOneMin();

  const row = (title, { minified, gzipped }) => [title, whole(minified), whole(gzipped)];
  const rows = [
    ...signUps.map((result) =>
      row(`sign-up: ${result.name}${result.form ? `, ${result.form}` : ""}`, result),
    ),
    ...withAllCalls.map((result) => row(`sign-up with \`is\` and \`parse\` too: ${result.name}`, result)),
    row("a class with one `@Min`: inlaid", oneMin),
  ];
  return {
    blocks: ["### Bundle size", table(["bytes", "minified", "gzipped"], rows)],
    targets: [
      ...signUpTargets(signUps),
      ...allCallsTargets(withAllCalls),
      [
        `A class with one \`@Min\` under ${ONE_MIN_LIMIT} bytes`,
        `${whole(oneMin.gzipped)} bytes`,
        verdict(oneMin.gzipped < ONE_MIN_LIMIT),
      ],
    ],
  };
}
