import { build } from "esbuild";
import inlaid from "inlaid/esbuild";

await build({
  entryPoints: ["src/worker.ts", "src/client.ts"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  target: "es2022",
  plugins: [inlaid({ locales: ["en", "de", "ja"] })],
});
