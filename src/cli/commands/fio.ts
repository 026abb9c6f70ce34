/** `hostemu fio`: fio's command line, to its result. Whatever is not a flag of ours is fio's. */
import type { Command } from "commander";
import { takeOutputFlags } from "../fio-output.js";
import { addRunFlags, type RunFlags } from "../flags.js";

const HELP = `
All other arguments are fio's. --output-format=json prints hostemu's JSON, whose
jobs have fio's shape, and --output=FILE sends the report to a file.

Example:
  hostemu fio --name=get --rw=randread --size=1g --direct=1 --ioengine=pvsync2 \\
    --numjobs=4 --profile hynix-p41 --completion all --duration 300ms`;

export function addFio(program: Command): void {
  addRunFlags(program.command("fio"))
    .summary("run fio's command line")
    .description("Run fio's command line on a host sized to fit it. No real disk is touched.")
    .argument("[arguments...]", "fio's options and job files")
    .allowUnknownOption()
    .addHelpText("after", HELP)
    .action(async (argv: string[], flags: RunFlags) => {
      const { fioArguments, ...request } = takeOutputFlags(argv);
      const { emulate } = await import("../emulate.js");
      await emulate({ fioArguments }, fioArguments, { ...flags, ...request });
    });
}
