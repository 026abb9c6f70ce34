#!/usr/bin/env node
/**
 * The `hostemu` command. Its commands only declare themselves here, and load their work when they run,
 * so `--help` costs little more than Node's own start.
 */
import { createRequire } from "node:module";
import { Command } from "commander";
import { InputError } from "../scenario/input-error.js";
import { addCheck } from "./commands/check.js";
import { addFio } from "./commands/fio.js";
import { addInit } from "./commands/init.js";
import { addRun } from "./commands/run.js";
import { addValidate } from "./commands/validate.js";
import { reportFailure } from "./exit.js";
import { addLaterCommands } from "./not-yet.js";
import { quietenStreams } from "./streams.js";

const HELP = `
Examples:
  hostemu run db.fio --profile hynix-p41 --completion all
  hostemu init multi-tenant && hostemu run multi-tenant.yaml

Exit codes: 0 done; 1 the run failed or an expectation did not hold; 2 bad input.`;

const { version, description } = createRequire(import.meta.url)("hostemu/package.json");
const program = new Command("hostemu")
  .description(description)
  .version(version)
  .addHelpText("after", HELP)
  .exitOverride();

for (const add of [addRun, addFio, addCheck, addInit, addValidate, addLaterCommands]) add(program);
program.showHelpAfterError("  see: hostemu --help");
for (const command of program.commands) command.showHelpAfterError(`  see: hostemu ${command.name()} --help`);

quietenStreams();
// Setting the code, rather than exiting, lets a slow reader of standard output get all of it.
try {
  refuseBareFile(process.argv[2]);
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}

/** fio takes its job file with no command before it, and the habit carries over. */
function refuseBareFile(first = ""): void {
  if (first.startsWith("-") || !/[./]/.test(first)) return;
  throw new InputError(`${first} is not a command`, `write hostemu run ${first}`);
}
