/**
 * A scenario as the model sees it: checked, with every default filled in, every `count` expanded and
 * every file read. It is plain data, so it can be sent to any worker. Units are bytes and nanoseconds.
 */
import type { Job } from "./job.js";
import type { Profile } from "./profile.js";

export const COMPLETION_METHODS = ["int", "cp", "lhp", "ehp", "pas", "dpas"] as const;
export type CompletionName = (typeof COMPLETION_METHODS)[number];

export interface Scenario {
  readonly seed: number;
  readonly warmupNs: number;
  /** Counts from the end of the warm-up. Absent when the jobs alone end the run. */
  readonly durationNs?: number;
  readonly hosts: readonly Host[];
  readonly expect: readonly Expectation[];
}

export interface Host {
  readonly name: string;
  readonly cpus: CpuTopology;
  readonly memoryBytes: number;
  readonly devices: readonly Device[];
  readonly tenants: readonly Tenant[];
}

export interface CpuTopology {
  readonly count: number;
  /** The CPUs of each NUMA node, which share a cache. Every CPU is in exactly one. */
  readonly nodes: readonly (readonly number[])[];
  /** The CPUs of each core. Every CPU is in exactly one. */
  readonly siblings: readonly (readonly number[])[];
}

export interface Device {
  readonly name: string;
  readonly profile: Profile;
  readonly completion: CompletionName;
  /** From 1 to the number of CPUs. */
  readonly queues: number;
  /** From 0 to the number of CPUs. With none, `hipri` I/O completes by interrupt. */
  readonly pollQueues: number;
  readonly queue: QueueSettings;
}

/** The files of `/sys/block/DEVICE/queue`, in their own units. Fractions are in millionths. */
export interface QueueSettings {
  /** Tags per hardware queue, at most the profile's depth. */
  readonly nr_requests: number;
  /** 0 turns polling off. */
  readonly io_poll: number;
  /** For `lhp`, in µs: 0 adapts, more fixes the sleep, and -1 never sleeps. */
  readonly io_poll_delay: number;
  readonly pas_d_init: number;
  readonly pas_up_init: number;
  readonly pas_dn_init: number;
  readonly pas_adaptive_enabled: number;
  readonly pas_heat_up: number;
  readonly pas_cool_dn: number;
  readonly pas_min_dn: number;
  readonly pas_max_dn: number;
  readonly switch_param1: number;
  readonly switch_param2: number;
  readonly switch_param3: number;
  readonly switch_param4: number;
  readonly switch_param5: number;
  readonly switch_param6: number;
  readonly switch_param7: number;
}

export interface Tenant {
  readonly name: string;
  /** `cpu.weight`, from 1 to 10,000. */
  readonly cpuWeight: number;
  /** `cpu.max`; absent for `max`. */
  readonly cpuMax?: { readonly quotaNs: number; readonly periodNs: number };
  readonly jobs: readonly Job[];
}

export interface Expectation {
  /** A tenant's name as written: with `count`, it stands for each copy. Absent for every tenant. */
  readonly tenant?: string;
  readonly host?: string;
  /** The tenants that it applies to, each judged alone, as indices into `hosts` and their `tenants`. */
  readonly subjects: readonly { readonly host: number; readonly tenant: number }[];
  readonly metric: Metric;
  readonly below?: number;
  readonly above?: number;
}

/** `text` is as the user wrote it, such as `read.p99`. Latencies are in ns and CPU in percent. */
export type Metric = { readonly text: string } & (
  | { readonly kind: "percentile"; readonly direction: MetricDirection; readonly percentile: number }
  | {
      readonly kind:
        | "iops"
        | "bw_bytes"
        | "total_ios"
        | "io_bytes"
        | "mean"
        | "max"
        | "lat_ns.mean"
        | "lat_ns.max";
      readonly direction: MetricDirection;
    }
  | { readonly kind: "cpu" | "usr_cpu" | "sys_cpu" | "ctx" }
);

export type MetricDirection = "read" | "write" | "all";
