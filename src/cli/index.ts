#!/usr/bin/env node
// The command `inlaid`. Each subcommand is declared here, and its own file is loaded only when it is run.
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { Failure } from "./failure.ts";

const WRONG_USAGE = 2;

const { version } = createRequire(import.meta.url)("inlaid/package.json") as { version: string };

const program = new Command("inlaid")
  .description("Constraint decorators compiled into plain checks.")
  .version(version, "-v, --version", "print inlaid's version")
  .enablePositionalOptions()
  .showHelpAfterError("Run `inlaid --help` for the commands and their options.")
  .exitOverride();

program
  .command("tsc")
  .description("compile with the project's tsc, and weave the checks in")
  .argument("[arguments...]", "those of tsc")
  .helpOption(false)
  .allowUnknownOption()
  .action(async (args: string[]) => {
    const { tsc } = await import("./tsc/index.ts");
    process.exitCode = await tsc(args);
  });

program
  .command("migrate")
  .description("move a NestJS application's classes from class-validator to inlaid")
  .argument("[paths...]", "the files and folders whose classes move (default: the current folder)")
  .option("--write", "change the files, instead of printing a diff")
  .action(async (paths: string[], options: { write?: boolean }) => {
    const { migrate } = await import("./migrate.ts");
    migrate(paths, options);
  });

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has printed it. It also throws to end `--help` and `--version`.
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else if (error instanceof Failure) {
    console.error(`inlaid: ${error.message}`);
    process.exitCode = 1;
  } else if (
    (error as NodeJS.ErrnoException).code === "ERR_MODULE_NOT_FOUND" &&
    String(error).includes("'@babel/core'")
  ) {
    console.error("inlaid: @babel/core is not installed. Run `npm install --save-dev @babel/core@7`.");
    process.exitCode = 1;
  } else {
    throw error;
  }
}
