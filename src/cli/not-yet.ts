/** Names that are reserved for planned features. They stay out of the help, and are refused as such. */
import { type Command, Option } from "commander";
import { InputError } from "../scenario/input-error.js";

const LATER_COMMANDS = {
  sweep: "call `hostemu run` with --set for each value; --completion all compares the methods",
  mrc: undefined,
  calibrate: "write a profile by hand, starting from `hostemu init custom-drive`",
  tune: "try settings with `hostemu run FILE --set PATH=VALUE`",
  chaos: undefined,
  inject: undefined,
  report: "`hostemu run` prints a table, and --json saves every figure",
  worker: "`hostemu run --workers N` uses this machine's cores",
};

const LATER_FLAGS = {
  html: "--json FILE saves every figure",
  nats: "--workers N uses this machine's cores",
  listen: "remove it",
  pace: "remove it; a run goes as fast as it can",
  blktrace: "remove it",
};

export function addLaterCommands(program: Command): void {
  for (const [name, fix = "see `hostemu --help` for the commands that are"] of Object.entries(
    LATER_COMMANDS,
  )) {
    program
      .command(name, { hidden: true })
      .helpOption(false)
      .allowUnknownOption()
      .allowExcessArguments()
      .action(() => refuse(`hostemu ${name}`, fix));
  }
}

export function addLaterFlags(command: Command): Command {
  for (const [name, fix] of Object.entries(LATER_FLAGS)) {
    command.addOption(new Option(`--${name} [value]`).hideHelp());
    command.on(`option:${name}`, () => refuse(`--${name}`, fix));
  }
  return command;
}

function refuse(name: string, fix: string): never {
  throw new InputError(`${name} is not yet available`, fix);
}
