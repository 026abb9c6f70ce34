/** What a run gives, and what `--json` writes. All but `engine` is a pure function of the scenario. */
import type { CompletionName } from "../scenario/scenario.js";

export const RESULT_VERSION = 1;

export interface Result {
  readonly version: typeof RESULT_VERSION;
  readonly seed: number;
  /** When the last job ended, or the cap. It includes the warm-up. */
  readonly virtual_ns: number;
  /** A hash of every event that every actor handled. */
  readonly digest: string;
  readonly engine: EngineResult;
  /** In the shape of fio's JSON: one for each of `numjobs`, or for each group under `group_reporting`. */
  readonly jobs: readonly JobResult[];
  readonly hosts: readonly HostResult[];
  /** Faults, OOM kills and migrations of VMs, none of which is modelled yet. */
  readonly events: readonly { readonly at_ns: number; readonly kind: string; readonly host: string }[];
  /** One for each `expect` of the scenario and each tenant that it applies to. */
  readonly expect: readonly ExpectResult[];
}

export interface EngineResult {
  readonly events: number;
  readonly wall_ms: number;
  readonly workers: number;
  readonly transport: "local" | "port" | "nats";
  readonly remote_messages: number;
  /** Round trips between the workers. */
  readonly windows: number;
}

export interface LatencyResult {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  readonly stddev: number;
  readonly N: number;
  /** By keys such as "99.000000". Absent without samples. */
  readonly percentile?: Readonly<Record<string, number>>;
}

export interface DirectionResult {
  readonly io_bytes: number;
  readonly io_kbytes: number;
  readonly bw_bytes: number;
  /** KiB a second. */
  readonly bw: number;
  readonly iops: number;
  /** In ms. */
  readonly runtime: number;
  readonly total_ios: number;
  readonly short_ios: number;
  readonly drop_ios: number;
  readonly slat_ns: LatencyResult;
  readonly clat_ns: LatencyResult;
  readonly lat_ns: LatencyResult;
  /** Of samples 500 ms apart, so all 0 for a shorter job. Bandwidth is in KiB a second. */
  readonly bw_min: number;
  readonly bw_max: number;
  readonly bw_mean: number;
  readonly bw_dev: number;
  readonly bw_samples: number;
  readonly iops_min: number;
  readonly iops_max: number;
  readonly iops_mean: number;
  readonly iops_stddev: number;
  readonly iops_samples: number;
}

/** What fio reports of one thread, or of several together. */
export interface WorkResult {
  readonly read: DirectionResult;
  readonly write: DirectionResult;
  readonly trim: DirectionResult;
  /** In ms, summed over the threads. */
  readonly job_runtime: number;
  /** In percent of one CPU, for the mean thread. */
  readonly usr_cpu: number;
  readonly sys_cpu: number;
  readonly ctx: number;
  readonly majf: number;
  readonly minf: number;
  /** Moves from one CPU to another. */
  readonly nr_migrations: number;
  /** The percentage of I/Os issued at each depth. */
  readonly iodepth_level: Readonly<Record<string, number>>;
}

export interface JobResult extends WorkResult {
  readonly jobname: string;
  readonly groupid: number;
  readonly host: string;
  readonly tenant: string;
  readonly error: number;
  /** Whole seconds, rounded up. */
  readonly elapsed: number;
  /** The options that fio's tools sort results by, as text. */
  readonly "job options": Readonly<Record<string, string>>;
  /** The percentage of I/Os by the bound that their clat is below. */
  readonly latency_ns: Readonly<Record<string, number>>;
  readonly latency_us: Readonly<Record<string, number>>;
  readonly latency_ms: Readonly<Record<string, number>>;
}

export interface TenantResult extends WorkResult {
  readonly name: string;
  readonly state: "running" | "done";
  /** Reads and writes together. */
  readonly mixed: DirectionResult;
  /** cgroup v2's `cpu.stat`. */
  readonly cpu_stat: {
    readonly usage_usec: number;
    readonly user_usec: number;
    readonly system_usec: number;
    readonly nr_periods: number;
    readonly nr_throttled: number;
    readonly throttled_usec: number;
  };
  /** Empty until memory is modelled. */
  readonly memory_stat: Readonly<Record<string, number>>;
}

export interface DeviceResult {
  readonly name: string;
  readonly profile: string;
  readonly completion: CompletionName;
  /** Fields of /sys/block/DEVICE/stat. Ticks are ms. */
  readonly stat: {
    readonly read_ios: number;
    readonly read_merges: number;
    readonly read_sectors: number;
    readonly read_ticks: number;
    readonly write_ios: number;
    readonly write_merges: number;
    readonly write_sectors: number;
    readonly write_ticks: number;
    readonly in_flight: number;
    readonly time_in_queue: number;
  };
  /** I/Os by how they completed. `pas` also counts those that slept under `lhp` or `ehp`. */
  readonly modes: { readonly int: number; readonly cp: number; readonly pas: number; readonly ol: number };
  /** The text of the sysfs file: a line for each CPU. */
  readonly switch_stat: string;
  readonly queues: readonly QueueResult[];
}

export interface QueueResult {
  readonly type: "default" | "poll";
  readonly cpus: readonly number[];
  /** A poll queue has none. */
  readonly irq?: { readonly affinity: readonly number[]; readonly effective: number | null };
  readonly ios: number;
}

export interface HostResult {
  readonly name: string;
  readonly cpus: number;
  /** Only the counters that direct I/O moves, in kB. */
  readonly vmstat: Readonly<Record<string, number>>;
  /** Only MemTotal, in kB. */
  readonly meminfo: Readonly<Record<string, number>>;
  readonly devices: readonly DeviceResult[];
  readonly tenants: readonly TenantResult[];
}

export interface ExpectResult {
  readonly host: string;
  readonly tenant: string;
  readonly metric: string;
  /** What the value and its bounds are counted in. */
  readonly unit: "ns" | "percent" | "bytes" | "bytes/s" | "count" | "count/s";
  readonly below?: number;
  readonly above?: number;
  /** Null for a latency of a tenant that finished no such I/O, which holds no expectation. */
  readonly value: number | null;
  readonly held: boolean;
}
