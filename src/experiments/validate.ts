/** The emulator's error against published measurements. Each row is an ordinary run of the measured job. */
import { buildResult } from "../report/build-result.js";
import type { Result } from "../report/result.js";
import { type ExecuteOptions, executeAll } from "../runtime/execute.js";
import { InputError } from "../scenario/input-error.js";
import { loadScenario } from "../scenario/load.js";
import type { CompletionName, Scenario } from "../scenario/scenario.js";
import { MEASUREMENT_SOURCE, MEASUREMENTS, type Measurement } from "./measurements.js";

export interface ValidationRow extends Measurement {
  /** Which constants were fitted with this row among the data. */
  readonly fitted: "host and drive" | "drive" | "no";
  readonly emulated: Measurement["measured"];
  /** Both are above zero where the emulator gives more. */
  readonly iops_error_percent: number;
  readonly cpu_error_points: number;
}

export interface ErrorSummary {
  readonly mean_iops_error_percent: number;
  readonly max_iops_error_percent: number;
  readonly mean_cpu_error_points: number;
}

export interface Validation {
  readonly version: 1;
  readonly source: string;
  readonly rows: readonly ValidationRow[];
  /** Of the errors' sizes. */
  readonly summary: ErrorSummary;
  readonly limits: ErrorSummary;
  readonly passed: boolean;
}

export interface ValidateOptions extends ExecuteOptions {
  /** Keep only the rows of this drive, or of this method. */
  readonly profile?: string;
  readonly completion?: CompletionName;
}

const LIMITS: ErrorSummary = {
  mean_iops_error_percent: 2,
  max_iops_error_percent: 6,
  mean_cpu_error_points: 3,
};
const HOST_FITTED_ON = "optane-p5800x";
const MEASURED_CPUS = 20;
/** Several of DPAS's cycles of 1,100 I/Os, whatever the drive's speed. */
const IOS_PER_JOB = 5500;

export async function validate(options: ValidateOptions = {}): Promise<Validation> {
  const { profile, completion } = options;
  const measurements = MEASUREMENTS.filter(
    (row) => (profile ?? row.profile) === row.profile && (completion ?? row.completion) === row.completion,
  );
  if (measurements.length === 0) {
    throw new InputError(
      `there is no measurement of ${[completion, profile].filter(Boolean).join(" on ")}`,
      `${HOST_FITTED_ON} has every method, and samsung-983-zet and hynix-p41 have cp`,
    );
  }
  const scenarios = measurements.map(scenarioOf);
  const executions = await executeAll(scenarios, options);
  const rows = measurements.map((row, index) =>
    compareRow(row, buildResult(scenarios[index], executions[index])),
  );
  const summary = summarise(rows);
  const passed = Object.entries(LIMITS).every(
    ([name, limit]) => summary[name as keyof ErrorSummary] <= limit,
  );
  return { version: 1, source: MEASUREMENT_SOURCE, rows, summary, limits: LIMITS, passed };
}

export function scenarioOf({ profile, completion, bs_kib, jobs, measured }: Measurement): Scenario {
  const job = {
    name: "randread",
    rw: "randread",
    bs: `${bs_kib}k`,
    size: "100m",
    direct: 1,
    ioengine: "pvsync2",
    hipri: completion === "int" ? 0 : 1,
    numjobs: jobs,
    cpus_allowed: `0-${jobs - 1}`,
    cpus_allowed_policy: "split",
    time_based: 1,
  };
  const document = {
    // lhp does not sleep until its first epoch of 100 ms is over; ehp's is 10 ms.
    warmup: completion === "lhp" ? "105ms" : "25ms",
    duration: `${Math.ceil((1000 * IOS_PER_JOB * jobs) / measured.iops)}ms`,
    hosts: [
      {
        cpus: MEASURED_CPUS,
        devices: [{ name: "nvme0n1", profile, completion }],
        tenants: [{ jobs: [job] }],
      },
    ],
  };
  return loadScenario({ document }).scenario;
}

export function compareRow(row: Measurement, { hosts }: Result): ValidationRow {
  const { read, usr_cpu, sys_cpu } = hosts[0].tenants[0];
  const emulated = { iops: read.iops, cpu_percent: usr_cpu + sys_cpu };
  return {
    ...row,
    fitted: fittedBy(row),
    emulated,
    iops_error_percent: 100 * (emulated.iops / row.measured.iops - 1),
    cpu_error_points: emulated.cpu_percent - row.measured.cpu_percent,
  };
}

/** DPAS adds no cost of its own to PAS and polling, so its rows were kept out of the fit as a check. */
export function fittedBy({ profile, completion }: Measurement): ValidationRow["fitted"] {
  if (completion === "dpas") return "no";
  return profile === HOST_FITTED_ON ? "host and drive" : "drive";
}

function summarise(rows: readonly ValidationRow[]): ErrorSummary {
  const iopsErrors = rows.map((row) => Math.abs(row.iops_error_percent));
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value) => sum + value) / values.length;
  return {
    mean_iops_error_percent: mean(iopsErrors),
    max_iops_error_percent: Math.max(...iopsErrors),
    mean_cpu_error_points: mean(rows.map((row) => Math.abs(row.cpu_error_points))),
  };
}
