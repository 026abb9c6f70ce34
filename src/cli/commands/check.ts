/** `hostemu check`: what would be run, with nothing left to a default. */
import type { Command } from "commander";
import type { CompletionName } from "../../scenario/scenario.js";
import { addScenarioFlags, completionFlag, inputsOf, loadOptionsOf, type ScenarioFlags } from "../flags.js";

const HELP = `
Examples:
  hostemu check scenario.yaml
  hostemu check db.fio --completion dpas > db.yaml    # from a job file to a scenario`;

export function addCheck(program: Command): void {
  addScenarioFlags(program.command("check"), completionFlag("every device's method"))
    .summary("validate a file, and print it with every default")
    .description(
      "Validate a file, and print it with every default filled in, as a scenario that run accepts.",
    )
    .argument("<file>", "a scenario in YAML or JSON, or a fio job file; - is standard input")
    .addHelpText("after", HELP)
    .action(async (file: string, flags: ScenarioFlags & { completion?: CompletionName }) => {
      const [{ check }, { toYaml }, { openOutputs }] = await Promise.all([
        import("../../experiments/run.js"),
        import("../../report/yaml.js"),
        import("../outputs.js"),
      ]);
      const deliver = await openOutputs(flags, inputsOf([file], flags));
      const data = await check(file, { ...loadOptionsOf(flags), completion: flags.completion });
      await deliver({ data, describe: () => toYaml(data) });
    });
}
