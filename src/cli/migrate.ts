// `inlaid migrate`: from the arguments to the diff, the report and the files.
import {
  accessSync,
  constants,
  existsSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, relative, sep } from "node:path";
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { migrate as plan, type Progress } from "../migrate/index.ts";
import { isWithin, rootOf } from "../migrate/project/tree.ts";
import { reportOf } from "../migrate/report.ts";
import { Failure } from "./failure.ts";

const BOM = "\uFEFF";
const MILLISECONDS_BETWEEN_SIGNS = 2000;

export function migrate(given: readonly string[], { write = false }: { write?: boolean }): void {
  const missing = given.find((path) => !existsSync(path));
  if (missing !== undefined) throw new Failure(`${missing} does not exist.`);
  const paths = (given.length > 0 ? given : ["."]).map((path) => realpathSync.native(path));
  const folder = statSync(paths[0]!).isDirectory() ? paths[0]! : dirname(paths[0]!);
  const here = realpathSync.native(".");
  const root = rootOf(folder) ?? (isWithin(folder, here) ? here : folder);
  const outside = paths.find((path) => !isWithin(path, root));
  if (outside)
    throw new Failure(`${outside} is not in the project at ${root}. Migrate one project at a time.`);

  const migration = plan(root, paths, showProgress());
  const changes = [...migration.texts]
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([path, text]) => {
      const before = readFileSync(path, "utf8");
      return { path, before, after: before.startsWith(BOM) ? BOM + text : text };
    });
  // Half a migration is a mix of moved and unmoved classes.
  const locked = write ? changes.find(({ path }) => !isWritable(path)) : undefined;
  if (locked) throw new Failure(`${locked.path} cannot be written, so nothing was changed.`);
  for (const { path, before, after } of changes) {
    const name = relative(root, path).replaceAll(sep, "/");
    if (write) writeFileSync(path, after);
    else
      process.stdout.write(
        createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, {
          context: 3,
          headerOptions: FILE_HEADERS_ONLY,
        }),
      );
  }
  process.stdout.write(`${!write && changes.length > 0 ? "\n" : ""}${reportOf(migration, write)}`);
}

function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** A short run shows none. */
function showProgress(): Progress {
  let last = Date.now();
  return (task, done, all) => {
    if (Date.now() - last < MILLISECONDS_BETWEEN_SIGNS) return;
    last = Date.now();
    process.stderr.write(`${task}: ${done} of ${all}\n`);
  };
}
