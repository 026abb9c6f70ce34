/** What the option tables are made of. */
import type { Job } from "../../job.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";

export type Support = "modelled" | "no-effect" | "refused";

export interface JobOption {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly description: string;
  readonly support: Support;
}

export interface OptionSpec extends JobOption {
  /** It may be written without a value, and on a command line takes one only after `=`. */
  readonly isFlag: boolean;
  readonly refusal?: Refusal;
}

export interface Refusal {
  readonly problem: string;
  readonly fix: string;
  /** Whether the option does nothing in this job, and so can be accepted. */
  readonly isInert?: (value: Value, context: JobContext) => boolean;
}

export interface JobContext {
  readonly job: Job;
  readonly settings: Settings;
  /** Every job of the run, this one included. */
  readonly jobs: readonly Job[];
}

/** `names` is the name and its aliases, joined by `|`. A `?` at the end marks a flag. */
export function spec(names: string, support: Support, description: string, refusal?: Refusal): OptionSpec {
  const [name, ...aliases] = names.replace("?", "").split("|");
  return { name, aliases, description, support, isFlag: names.endsWith("?"), refusal };
}

/** Splits a list of `names`, written with spaces between them. */
export function each(list: string): string[] {
  return list.trim().split(/\s+/);
}
