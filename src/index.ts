/** The library: what the commands do, without their printing. Every name here is a promise to keep. */
export { type CompareOptions, compare } from "./experiments/compare.js";
export { type CheckOptions, check, type RunOptions, run, type ScenarioSource } from "./experiments/run.js";
export { type ValidateOptions, type Validation, validate } from "./experiments/validate.js";
export type { Comparison } from "./report/comparison.js";
export type { DeviceResult, HostResult, JobResult, Result, TenantResult } from "./report/result.js";
export { RunError } from "./runtime/run-error.js";
export { InputError } from "./scenario/input-error.js";
export type { ScenarioInput } from "./scenario/load.js";
export type { CompletionName } from "./scenario/scenario.js";
