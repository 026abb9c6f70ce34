/** `hostemu validate`: how far the emulator is from measured hardware. */
import type { Command } from "commander";
import type { CompletionName } from "../../scenario/scenario.js";
import { ExitCode } from "../exit.js";
import { completionFlag, jsonFlag, quietFlag, workersFlag } from "../flags.js";
import { say } from "../streams.js";

const HELP = `
To validate a scenario of your own, use hostemu check.

Examples:
  hostemu validate
  hostemu validate --profile optane-p5800x --completion dpas --json errors.json`;

interface ValidateFlags {
  readonly profile?: string;
  readonly completion?: CompletionName;
  readonly workers?: number;
  readonly json?: string;
  readonly quiet?: boolean;
}

export function addValidate(program: Command): void {
  program
    .command("validate")
    .summary("show the emulator's error against measured hardware")
    .description(
      "Emulate each published measurement, and show the errors. Exits with 1 if one is above its limit.",
    )
    .option("--profile <drive>", "only this drive's rows")
    .addOption(completionFlag("only this method's rows"))
    .addOption(jsonFlag())
    .addOption(quietFlag())
    .addOption(workersFlag())
    .addHelpText("after", HELP)
    .action(async (flags: ValidateFlags) => {
      const [{ validate }, { formatValidation }, { openOutputs }, { watch }] = await Promise.all([
        import("../../experiments/validate.js"),
        import("../../report/terminal/validation.js"),
        import("../outputs.js"),
        import("../watch.js"),
      ]);
      const { profile, completion, workers } = flags;
      const deliver = await openOutputs(flags);
      const data = await watch(flags, (controls) => validate({ profile, completion, workers, ...controls }));
      await deliver({ data, describe: (paint) => formatValidation(data, paint) });
      if (data.passed) return;
      say("the errors are above their limits");
      process.exitCode = ExitCode.Failed;
    });
}
