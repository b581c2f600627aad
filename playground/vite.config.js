import { defineConfig } from "vite";

// The worker that runs a visitor's code is made from a blob, so it inherits this policy and cannot fetch.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' blob:",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in the built site: the development server needs a socket of its own. */
const contentSecurityPolicy = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
};

export default defineConfig({
  base: "./",
  plugins: [contentSecurityPolicy],
  worker: { format: "es" },
  // Vite does not look into workers for dependencies, and reloads the page when it meets one late.
  optimizeDeps: { entries: ["index.html", "src/*/worker.ts"] },
  // The plugin's source and its dependencies are one level up.
  server: { fs: { allow: [".", "../src", "../node_modules"] } },
  build: { chunkSizeWarningLimit: 5000, rolldownOptions: { checks: { bundlerTimings: false } } },
});
