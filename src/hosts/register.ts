// `node --import inlaid/register app.ts`
import Module, { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread, parentPort } from "node:worker_threads";
import { hookRequire } from "./register/commonjs.ts";
import { createLoad } from "./register/load.ts";
import { portForWatching, watch } from "./register/watch.ts";

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };

process.setSourceMapsEnabled(true);
hookRequire(watch, { compiles: !registerHooks });
if (registerHooks) registerHooks({ load: createLoad(watch) });
// `--require` also runs this file on the thread of the hooks, which is the one with no port to a parent.
else if (isMainThread || parentPort) {
  const port = portForWatching();
  const thread = createRequire(import.meta.url).resolve("./register/thread.js");
  Module.register(pathToFileURL(thread), { data: port, transferList: port ? [port] : [] });
}
