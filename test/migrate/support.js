import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { onTestFinished } from "vitest";
import { migrate } from "../../src/migrate/index.ts";
import { reportOf } from "../../src/migrate/report.ts";
import { write } from "../package/support.js";

export const MAIN = `import { ValidationPipe } from "@nestjs/common";
app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
`;

/** A project that lasts until the test ends. No package is installed in it. */
export function projectOf(files) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "inlaid-migrate-")));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  write(root, { "package.json": "{}", "main.ts": MAIN, ...files });
  return root;
}

/** Migrates `files`. `again` gives the files that a second run would change. */
export function migrated(files, paths = ["."]) {
  const root = projectOf(files);
  const run = () =>
    migrate(
      root,
      paths.map((path) => join(root, path)),
    );
  const migration = run();
  return {
    ...migration,
    texts: Object.fromEntries([...migration.texts].map(([path, text]) => [relative(root, path), text])),
    moved: migration.moved.map(({ name }) => name),
    left: Object.fromEntries(migration.left.map(({ name, reason }) => [name, reason])),
    report: reportOf(migration, true),
    again() {
      for (const [path, text] of migration.texts) writeFileSync(path, text);
      return [...run().texts.keys()];
    },
  };
}
