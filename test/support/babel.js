import { createRequire } from "node:module";

function toolchain(base) {
  const require = createRequire(new URL(base, import.meta.url));
  const load = (name) => {
    const loaded = require(`@babel/${name}`);
    return loaded.default ?? loaded;
  };
  const core = require("@babel/core");
  const major = Number.parseInt(core.version);
  return { major, core, load, typescriptOptions: major < 8 ? { allowDeclareFields: true } : {} };
}

export const babel7 = toolchain("../../package.json");

let eight;
/** Loaded on demand, since most tests need one Babel only. */
export const babel8 = () => (eight ??= toolchain("../babel8/package.json"));
