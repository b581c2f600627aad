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
export const pipelines = [7, 8].flatMap((major) =>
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
