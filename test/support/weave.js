import { posix } from "node:path";
import { filesInMemory } from "../../src/plugin/imports/memory.ts";
import { pluginWith } from "../../src/plugin/index.ts";
import { babel7 } from "./babel.js";

const texts = new Map();
const memory = filesInMemory(texts);
/** The plugin, over the `files` of the compilation at hand. */
export const inlaid = pluginWith(memory);
const pathOf = (name) => posix.resolve(process.cwd(), name);

/**
 * Compiles one file. `options` are the plugin's. `before` and `after` are plugins to put around it, and
 * `presets` run before the TypeScript one. `files` are the others that it can read, by name.
 */
export function compile(source, settings = {}) {
  const {
    options = {},
    filename = "input.ts",
    babel = babel7,
    before = [],
    after = [],
    presets = [],
    files = {},
    ...rest
  } = settings;
  texts.clear();
  for (const [name, file] of Object.entries(files)) texts.set(pathOf(name), file.source ?? file);
  return babel.core.transformSync(source, {
    filename,
    babelrc: false,
    configFile: false,
    browserslistConfigFile: false,
    highlightCode: false,
    plugins: [...before, [inlaid, options], ...after],
    presets: [...presets, [babel.load("preset-typescript"), babel.typescriptOptions]],
    ...rest,
  });
}

export const weave = (source, settings) => compile(source, settings).code;

/** Runs an ES module's code. `require` gives it the modules that it imports. */
export function evaluate(code, require = refuse, module = { exports: {} }) {
  const script = babel7.core.transformSync(code, {
    babelrc: false,
    configFile: false,
    plugins: [babel7.load("plugin-transform-modules-commonjs")],
  }).code;
  new Function("module", "exports", "require", script)(module, module.exports, require);
  return module.exports;
}

/** Compiles and runs one file, and returns its exports. `settings.modules` holds what it may import. */
export function load(source, { modules = {}, ...settings } = {}) {
  return evaluate(weave(source, settings), (name) => modules[name] ?? refuse(name));
}

/**
 * Compiles each file with the others in sight, and runs the first. A file is its source, or `{ source, ...settings }`.
 */
export function loadFiles(files, { modules: packages = {}, ...settings } = {}) {
  const names = new Map(Object.keys(files).map((name) => [pathOf(name), name]));
  const modules = new Map();
  const run = (filename) => {
    if (!modules.has(filename)) {
      const { source, ...own } =
        typeof files[filename] === "string" ? { source: files[filename] } : files[filename];
      const require = (specifier) => {
        const { path } = filesInMemory(names).resolve(specifier, pathOf(filename));
        return path ? run(names.get(path)) : (packages[specifier] ?? refuse(specifier));
      };
      modules.set(filename, { exports: {} });
      evaluate(weave(source, { files, ...settings, filename, ...own }), require, modules.get(filename));
    }
    return modules.get(filename).exports;
  };
  return run(Object.keys(files)[0]);
}

/** The build errors of a file, each as its message and fix. */
export function buildErrors(source, settings) {
  try {
    compile(source, settings);
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics.map(({ message, fix }) => `${message} ${fix}`);
  }
  return [];
}

/** The warnings of a file that builds, in the same form. */
export function buildWarnings(source, settings) {
  const { warnings = [] } = compile(source, settings).metadata.inlaid ?? {};
  return warnings.map(({ message, fix }) => `${message} ${fix}`);
}

/** An issue in short: "lines.0.sku NotBlank". */
export const brief = (issues) =>
  issues.map(({ path, constraint }) => `${path.join(".")} ${constraint}`.trim());

/** "ok", or the issues that an action throws, in short. Any other exception goes on. */
export function verdict(action) {
  try {
    action();
  } catch (error) {
    if (error?.code !== "ERR_VALIDATION") throw error;
    return brief(error.issues).join(", ");
  }
  return "ok";
}

function refuse(specifier) {
  throw new Error(`The output imports ${specifier}.`);
}
