/** The flags that commands share, each declared once. The readers check the values that go into a scenario. */
import { type Command, Option } from "commander";
import type { CheckOptions } from "../experiments/run.js";
import type { Placement } from "../runtime/placement.js";
import { InputError } from "../scenario/input-error.js";
import { COMPLETION_METHODS, type CompletionName } from "../scenario/scenario.js";
import { quote, suggestAmong } from "../scenario/wording.js";
import { addLaterFlags } from "./not-yet.js";
import { say } from "./streams.js";

export interface ScenarioFlags {
  readonly profile?: string;
  readonly duration?: string;
  readonly seed?: string;
  readonly set?: readonly string[];
  readonly section?: readonly string[];
  readonly json?: string;
  readonly quiet?: boolean;
}

export interface RunFlags extends ScenarioFlags {
  readonly completion?: CompletionName | "all";
  readonly workers?: number;
  readonly placement?: Placement;
}

const PLACEMENTS: readonly Placement[] = ["host", "actor"];

export function addScenarioFlags(command: Command, completion: Option): Command {
  return command
    .option("--profile <drive>", "every device's drive: optane-p5800x, samsung-983-zet, hynix-p41, or a file")
    .addOption(completion)
    .option("--duration <time>", "stop after this much virtual time, such as 500ms")
    .option("--set <path=value>", "change one value, such as hosts.0.cpus=4 (repeatable)", collect)
    .option("--section <name>", "keep only this job of a fio job file (repeatable)", collect)
    .option("--seed <number>", "seed every random stream")
    .addOption(jsonFlag())
    .addOption(quietFlag());
}

export function addRunFlags(command: Command): Command {
  const placement = new Option(
    "--placement <kind>",
    "host (default) keeps a host on one worker; actor spreads it, and is far slower",
  );
  addScenarioFlags(command, completionFlag("every device's method, or all to compare them", ["all"]))
    .addOption(workersFlag())
    .addOption(placement.argParser(oneOf("--placement", PLACEMENTS)));
  return addLaterFlags(command);
}

export function completionFlag(meaning: string, others: readonly string[] = []): Option {
  const option = new Option("--completion <method>", `${meaning}: ${COMPLETION_METHODS.join(", ")}`);
  return option.argParser(oneOf("--completion", [...COMPLETION_METHODS, ...others]));
}

export function jsonFlag(): Option {
  const meaning = "write JSON to a file, or with - to standard output alone";
  return new Option("--json [file]", meaning).preset("-").argParser(String);
}

export function quietFlag(): Option {
  return new Option("--quiet", "no notices and no progress bar");
}

export function workersFlag(): Option {
  return new Option("--workers <count>", "use at most this many threads (default: one a core)").argParser(
    (value) => {
      if (/^\d+$/.test(value) && Number(value) > 0) return Number(value);
      const problem = `${quote(value)} is not a number of workers`;
      throw new InputError(problem, "write a whole number, from 1", { file: "--workers" });
    },
  );
}

export function loadOptionsOf({ profile, duration, seed, set, section, quiet }: ScenarioFlags): CheckOptions {
  const onNotice = quiet ? undefined : (message: string) => say(`note: ${message}`);
  return { profile, duration, seed, set, sections: section, onNotice };
}

/** The files that an output must not replace. */
export function inputsOf(files: readonly string[], { profile }: ScenarioFlags): readonly string[] {
  return profile === undefined ? files : [...files, profile];
}

function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

function oneOf(flag: string, choices: readonly string[]): (value: string) => string {
  return (value) => {
    if (choices.includes(value.toLowerCase())) return value.toLowerCase();
    throw new InputError(`${quote(value)} is not one of its values`, suggestAmong(value, choices), {
      file: flag,
    });
  };
}
