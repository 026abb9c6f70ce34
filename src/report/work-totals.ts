/** Sums threads as fio does for a group (`sum_thread_stats`), and writes the sums in the shape of its JSON. */
import { MILLISECOND, type Nanos, NEVER, SECOND } from "../engine/time.js";
import type { ThreadReport } from "../model/cpu/cpu.js";
import { DEPTH_LEVELS, DirectionStats, type JobReport } from "../model/workload/job-stats.js";
import type { Latencies } from "../model/workload/latency.js";
import { Direction, type Job } from "../scenario/job.js";
import type { MetricDirection } from "../scenario/scenario.js";
import type { DirectionResult, LatencyResult, WorkResult } from "./result.js";

export type PercentileSettings = Pick<Job, "percentile_list" | "clat_percentiles" | "lat_percentiles">;

export class WorkTotals {
  readonly directions: Record<MetricDirection, DirectionStats>;
  cpuNs: Nanos = 0;
  userNs: Nanos = 0;
  switches = 0;
  private migrations = 0;
  private summedRuntimeNs: Nanos = 0;
  private longestRuntimeNs: Nanos = 0;
  private firstNs: Nanos = NEVER;
  private lastNs: Nanos = 0;
  private readonly depthCounts = new Array<number>(DEPTH_LEVELS).fill(0);

  /**
   * fio divides a group's I/Os by its `longest` thread's time. A tenant's jobs may follow each other,
   * so its time is the `whole` from the first start to the last end.
   */
  constructor(
    threads: readonly ThreadReport<JobReport>[],
    runEndNs: Nanos,
    private readonly settings: PercentileSettings,
    private readonly span: "longest" | "whole",
  ) {
    const blank = (): DirectionStats => new DirectionStats(settings.lat_percentiles);
    this.directions = { read: blank(), write: blank(), all: blank() };
    for (const thread of threads) this.add(thread, Math.min(thread.program.endNs ?? NEVER, runEndNs));
    this.directions.all.merge(this.directions.read).merge(this.directions.write);
  }

  get runtimeNs(): Nanos {
    return this.span === "longest" ? this.longestRuntimeNs : Math.max(0, this.lastNs - this.firstNs);
  }

  describe(): WorkResult {
    const { directions, cpuNs, userNs, summedRuntimeNs, depthCounts } = this;
    const issued = depthCounts.reduce((sum, count) => sum + count);
    const levelName = (level: number): string => `${level === DEPTH_LEVELS - 1 ? ">=" : ""}${2 ** level}`;
    return {
      read: this.describeDirection(directions.read),
      write: this.describeDirection(directions.write),
      trim: this.describeDirection(new DirectionStats(false)),
      job_runtime: Math.round(summedRuntimeNs / MILLISECOND),
      usr_cpu: 100 * ratio(userNs, summedRuntimeNs),
      sys_cpu: 100 * ratio(cpuNs - userNs, summedRuntimeNs),
      ctx: this.switches,
      majf: 0,
      minf: 0,
      nr_migrations: this.migrations,
      iodepth_level: Object.fromEntries(
        depthCounts.map((count, level) => [levelName(level), 100 * ratio(count, issued)]),
      ),
    };
  }

  describeDirection(stats: DirectionStats): DirectionResult {
    const { bytes, submission, completion, total, iosPerSecond: ioRates, bytesPerSecond: byteRates } = stats;
    const { percentile_list, clat_percentiles, lat_percentiles } = this.settings;
    const runtimeNs = total.count > 0 ? this.runtimeNs : 0;
    const bytesPerSecond = ratio(bytes * SECOND, runtimeNs);
    return {
      io_bytes: bytes,
      io_kbytes: Math.floor(bytes / 1024),
      bw_bytes: Math.floor(bytesPerSecond),
      bw: Math.floor(bytesPerSecond / 1024),
      iops: ratio(total.count * SECOND, runtimeNs),
      runtime: runtimeNs > 0 ? Math.max(1, Math.round(runtimeNs / MILLISECOND)) : 0,
      total_ios: total.count,
      short_ios: 0,
      drop_ios: 0,
      slat_ns: describeLatencies(submission, []),
      clat_ns: describeLatencies(completion, clat_percentiles ? percentile_list : []),
      lat_ns: describeLatencies(total, lat_percentiles ? percentile_list : []),
      bw_min: Math.floor(byteRates.min / 1024),
      bw_max: Math.floor(byteRates.max / 1024),
      bw_mean: byteRates.mean / 1024,
      bw_dev: byteRates.standardDeviation() / 1024,
      bw_samples: byteRates.samples,
      iops_min: Math.floor(ioRates.min),
      iops_max: Math.floor(ioRates.max),
      iops_mean: ioRates.mean,
      iops_stddev: ioRates.standardDeviation(),
      iops_samples: ioRates.samples,
    };
  }

  private add(thread: ThreadReport<JobReport>, endNs: Nanos): void {
    const { directions, depthCounts } = thread.program;
    this.directions.read.merge(directions[Direction.Read]);
    this.directions.write.merge(directions[Direction.Write]);
    for (const [level, count] of depthCounts.entries()) this.depthCounts[level] += count;
    const runtimeNs = endNs - thread.fromNs;
    if (runtimeNs <= 0) return;
    this.cpuNs += Math.min(thread.cpuNs, runtimeNs);
    this.userNs += thread.userNs;
    this.switches += thread.switches;
    this.migrations += thread.migrations;
    this.summedRuntimeNs += runtimeNs;
    this.longestRuntimeNs = Math.max(this.longestRuntimeNs, runtimeNs);
    this.firstNs = Math.min(this.firstNs, thread.fromNs);
    this.lastNs = Math.max(this.lastNs, endNs);
  }
}

function describeLatencies(latencies: Latencies, percentiles: readonly number[]): LatencyResult {
  const { count, minNs, maxNs } = latencies;
  const summary = {
    min: count > 0 ? minNs : 0,
    max: maxNs,
    mean: latencies.meanNs(),
    stddev: latencies.standardDeviationNs(),
    N: count,
  };
  if (count === 0 || percentiles.length === 0) return summary;
  const rising = percentiles.toSorted((first, second) => first - second);
  const entries = latencies.percentilesNs(rising).map((ns, index) => [rising[index].toFixed(6), ns]);
  return { ...summary, percentile: Object.fromEntries(entries) };
}

function ratio(part: number, whole: number): number {
  return whole > 0 ? part / whole : 0;
}
