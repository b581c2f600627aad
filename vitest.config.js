import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/**/*.test.{js,ts}"], exclude: ["**/node_modules/**"], testTimeout: 120_000 },
});
