// Each library writes the application as its users would. It has:
// - `module(type)`, `otherFiles(types)` and `entry(types)`, which give the sources
// - `toolchain`, if esbuild alone does not build them
// - `dataOf(result)`, which gives what a route accepted, and is falsy if it refused
// - `copies: false`, if that is the input itself and not a copy without unknown keys
import { ajv } from "./ajv.js";
import { arktype } from "./arktype.js";
import { classValidator } from "./class-validator.js";
import { inlaid, inlaidByBabel } from "./inlaid.js";
import { typia } from "./typia.js";
import { valibot } from "./valibot.js";
import { zod, zodCompiled, zodMini } from "./zod.js";

export const LIBRARIES = [
  inlaid,
  inlaidByBabel,
  valibot,
  zodMini,
  zod,
  zodCompiled,
  classValidator,
  arktype,
  typia,
  ajv,
];
