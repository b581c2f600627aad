import ts from "typescript";
import { transformWithOxc } from "vite";
import { createWeaver } from "../../../src/hosts/weaver.ts";
import { babel7, babel8 } from "../../support/babel.js";

const CLASS_FEATURES = ["class-properties", "private-methods", "class-static-block"];

const typescript = (babel) => [babel.load("plugin-transform-typescript"), babel.typescriptOptions];
const classFeatures = (babel) => CLASS_FEATURES.map((name) => babel.load(`plugin-transform-${name}`));
const decorators = (babel, version) => [babel.load("plugin-proposal-decorators"), { version }];
const env = (babel, targets) => [babel.load("preset-env"), { targets, modules: false }];

/** What else a config holds. `decorators` is the protocol of other libraries' decorators, if it compiles any. */
const COMPANIES = [
  { name: "preset-typescript" },
  { name: "transform-typescript", plugins: (babel) => [typescript(babel)] },
  { name: "class-properties", plugins: (babel) => [typescript(babel), ...classFeatures(babel)] },
  { name: "preset-env for Chrome 60", presets: (babel) => [env(babel, { chrome: "60" })] },
  { name: "preset-env for ES5", presets: (babel) => [env(babel, { ie: "11" })] },
  {
    name: "legacy decorators",
    decorators: "legacy",
    plugins: (babel) => [typescript(babel), decorators(babel, "legacy"), ...classFeatures(babel)],
  },
  { name: "2023-11 decorators", decorators: "2023-11", plugins: (babel) => [decorators(babel, "2023-11")] },
  {
    name: "2023-11 decorators and preset-env",
    decorators: "2023-11",
    plugins: (babel) => [decorators(babel, "2023-11")],
    presets: (babel) => [env(babel, { chrome: "60" })],
  },
];

/** Each Babel with each company, and the plugin in front of it and behind it. */
const babels = [7, 8].flatMap((major) =>
  COMPANIES.flatMap((company) =>
    ["before", "after"].map((order) => ({
      name: `Babel ${major}, ${order} ${company.name}`,
      decorators: company.decorators,
      compile(source, plugin) {
        const babel = major === 7 ? babel7 : babel8();
        const [ours, others] = [plugin ? [plugin] : [], company.plugins?.(babel) ?? []];
        const plugins = order === "before" ? [...ours, ...others] : [...others, ...ours];
        const presets = [
          ...(company.presets?.(babel) ?? []),
          [babel.load("preset-typescript"), babel.typescriptOptions],
        ];
        const isolated = {
          babelrc: false,
          configFile: false,
          browserslistConfigFile: false,
          highlightCode: false,
        };
        // With no plugins of its own, a company is passed by a preset that runs last.
        if (order === "after" && others.length === 0) {
          return babel.core.transformSync(source, {
            ...isolated,
            filename: "input.ts",
            presets: [() => ({ plugins: ours }), ...presets],
          }).code;
        }
        return babel.core.transformSync(source, { ...isolated, filename: "input.ts", plugins, presets }).code;
      },
    })),
  ),
);

const weave = createWeaver({});

/** A compiler that gets the woven TypeScript, as it does from the bundler entries. */
const behindWeaver = (name, decorators, compile) => ({
  name,
  decorators,
  runs: 6,
  compile: async (source, plugin) =>
    compile(plugin ? (await weave(source, "input.ts", () => {})).code : source),
});

const tsc = (target, useDefineForClassFields, decorators) =>
  behindWeaver(
    `tsc for ${target}, fields ${useDefineForClassFields ? "defined" : "assigned"}, ${decorators} decorators`,
    decorators,
    (code) => {
      const experimentalDecorators = decorators === "legacy";
      const compilerOptions = { target, module: "ESNext", useDefineForClassFields, experimentalDecorators };
      return ts.transpileModule(code, { compilerOptions }).outputText;
    },
  );

/** Vite's helpers would be imports, so its target is one that needs none. */
const vite = (assignsFields) => ({
  ...behindWeaver(`Vite, fields ${assignsFields ? "assigned" : "defined"}`, undefined, async (code) => {
    const options = {
      target: "es2022",
      assumptions: { setPublicClassFields: assignsFields },
      typescript: { removeClassFieldsWithoutInitializer: assignsFields },
    };
    return (await transformWithOxc(code, "input.ts", options)).code;
  }),
  // It refuses a function beside a variable of its name, with or without us.
  takes: (source) => !source.includes("function twice"),
});

export const pipelines = [
  ...babels,
  ...[true, false].flatMap((define) => [
    tsc("ES2015", define, "legacy"),
    tsc("ES2020", define, "2023-11"),
    tsc("ES2022", define, "legacy"),
    tsc("ES2022", define, "2023-11"),
    vite(!define),
  ]),
];
