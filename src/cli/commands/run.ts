/** `hostemu run`: a scenario or a fio job file, to its result. */
import type { Command } from "commander";
import { addRunFlags, type RunFlags } from "../flags.js";

const HELP = `
Examples:
  hostemu run db.fio --profile hynix-p41 --completion dpas
  hostemu run db.fio --completion all --duration 500ms
  hostemu run scenario.yaml --set hosts.0.cpus=4 --json result.json`;

export function addRun(program: Command): void {
  addRunFlags(program.command("run"))
    .summary("run a scenario or a fio job file")
    .description("Run a scenario, or a fio job file on a host sized to fit it. No real disk is touched.")
    .argument("<file>", "a scenario in YAML or JSON, or a fio job file; - is standard input")
    .addHelpText("after", HELP)
    .action(async (file: string, flags: RunFlags) => {
      const { emulate } = await import("../emulate.js");
      await emulate({ file }, [file], flags);
    });
}
