import { tmpdir } from "node:os";
import { join } from "node:path";

// Vitest's own variables would tell the tools that they are under test, and lead them to this checkout's packages.
const VITEST = /^(VITEST|(NODE_ENV|NODE_PATH|TEST|MODE|DEV|PROD|SSR|BASE_URL)$)/;

/** For the programs that tests start and that need no network. */
export const OFFLINE_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !VITEST.test(name))),
  // Node would parse these certificates at every start, which takes longer than all the rest of it.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_COMPILE_CACHE: join(tmpdir(), "inlaid-compile-cache"),
  DO_NOT_TRACK: "1",
  DENO_NO_UPDATE_CHECK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  ASTRO_TELEMETRY_DISABLED: "1",
};
