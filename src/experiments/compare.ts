/** One scenario under each completion method. The runs share a seed, so only the method differs. */

import { buildResult } from "../report/build-result.js";
import type { Comparison } from "../report/comparison.js";
import { RESULT_VERSION } from "../report/result.js";
import { executeAll } from "../runtime/execute.js";
import { usefulWorkers } from "../runtime/placement.js";
import { COMPLETION_METHODS, type Scenario } from "../scenario/scenario.js";
import { checkOptions } from "./options.js";
import {
  load,
  noticeIdleWorkers,
  noticeUnmeasuredJobs,
  open,
  type RunOptions,
  type ScenarioSource,
} from "./run.js";

export type CompareOptions = Omit<RunOptions, "completion">;

/** Runs a scenario under all six completion methods, side by side. */
export async function compare(scenario: ScenarioSource, options: CompareOptions = {}): Promise<Comparison> {
  checkOptions(options);
  return compareLoaded(loadEachMethod(scenario, options), options);
}

/** In the order of `COMPLETION_METHODS`. */
export function loadEachMethod(scenario: ScenarioSource, options: CompareOptions): Scenario[] {
  const source = open(scenario);
  const scenarios = COMPLETION_METHODS.map((completion) => load(source, { ...options, completion }).scenario);
  if (methodsOf(scenarios[0]) === methodsOf(scenarios[1])) {
    options.onNotice?.("--set fixes the completion method of every device, so the six runs are the same");
  }
  return scenarios;
}

export async function compareLoaded(
  scenarios: readonly Scenario[],
  options: CompareOptions,
): Promise<Comparison> {
  if (options.placement === "actor")
    noticeIdleWorkers(usefulWorkers(scenarios[0], "actor"), "actor", options);
  else noticeIdleWorkers(scenarios.length, "method", options);
  const executions = await executeAll(scenarios, options);
  const comparison = COMPLETION_METHODS.map((completion, index) => ({
    completion,
    result: buildResult(scenarios[index], executions[index]),
  }));
  noticeUnmeasuredJobs(comparison[0].result, options);
  return { version: RESULT_VERSION, comparison };
}

function methodsOf({ hosts }: Scenario): string {
  return hosts.flatMap(({ devices }) => devices.map(({ completion }) => completion)).join();
}
