/**
 * One scenario, from what a user wrote to its result. Loading and running are also offered apart, since
 * the command must refuse bad input, and an output that it cannot write, before it spends time on a run.
 */
import { END_OF_TIME_NS } from "../engine/time.js";
import { buildResult } from "../report/build-result.js";
import type { Result } from "../report/result.js";
import { type ExecuteOptions, execute, MAX_WORKERS } from "../runtime/execute.js";
import { usefulWorkers } from "../runtime/placement.js";
import {
  type LoadedScenario,
  type LoadOptions,
  loadScenario,
  type OpenedSource,
  openSource,
  type ScenarioInput,
  type Source,
} from "../scenario/load.js";
import type { Scenario } from "../scenario/scenario.js";
import { quote } from "../scenario/wording.js";
import { checkOptions } from "./options.js";

/** A scenario as an object, the path of a scenario or of a fio job file, or any other source. */
export type ScenarioSource = ScenarioInput | string | Source;

export interface CheckOptions extends Omit<LoadOptions, "notice"> {
  /** Hears of whatever is accepted but may surprise. Without it, nothing is said. */
  readonly onNotice?: (message: string) => void;
}

export interface RunOptions extends CheckOptions, ExecuteOptions {}

/** Runs a scenario to its end. An `expect` that does not hold is in the result, and is no error. */
export async function run(scenario: ScenarioSource, options: RunOptions = {}): Promise<Result> {
  checkOptions(options);
  return runLoaded(load(open(scenario), options).scenario, options);
}

/** The scenario with every default filled in and every file written out, which runs to the same result. */
export async function check(scenario: ScenarioSource, options: CheckOptions = {}): Promise<ScenarioInput> {
  checkOptions(options);
  return load(open(scenario), options).document;
}

export function open(scenario: ScenarioSource): OpenedSource {
  if (typeof scenario === "string") return openSource({ file: scenario });
  return openSource(isSource(scenario) ? scenario : { document: scenario });
}

export function load(source: OpenedSource, options: CheckOptions): LoadedScenario {
  return loadScenario(source, { ...options, notice: options.onNotice });
}

export async function runLoaded(scenario: Scenario, options: RunOptions): Promise<Result> {
  const { placement = "host" } = options;
  noticeIdleWorkers(usefulWorkers(scenario, placement), placement, options);
  const result = buildResult(scenario, await execute(scenario, options));
  noticeUnmeasuredJobs(result, options);
  return result;
}

export function noticeUnmeasuredJobs({ jobs, virtual_ns }: Result, { onNotice }: RunOptions): void {
  if (virtual_ns === END_OF_TIME_NS)
    onNotice?.("the jobs were still running when virtual time ran out, after 104 days");
  const empty = jobs.filter(({ read, write }) => read.total_ios + write.total_ios === 0);
  if (empty.length === 0) return;
  const others = empty.length > 1 ? ` (and ${empty.length - 1} more)` : "";
  onNotice?.(
    `job ${quote(empty[0].jobname)}${others} finished no I/O in the measured time: ` +
      "check that it neither ends within the warmup nor waits past the duration",
  );
}

export function noticeIdleWorkers(useful: number, unit: string, { workers, onNotice }: RunOptions): void {
  // A count past the limit is refused, which says more.
  if (workers === undefined || workers <= useful || workers > MAX_WORKERS) return;
  onNotice?.(`using ${useful} of the ${workers} workers: this run can use at most one for each ${unit}`);
}

/** Whatever else a caller passes goes to the schema, which names what is wrong with it. */
function isSource(scenario: ScenarioInput | Source): scenario is Source {
  if (typeof scenario !== "object" || scenario === null || "hosts" in scenario) return false;
  return "file" in scenario || "fioArguments" in scenario || "document" in scenario;
}
