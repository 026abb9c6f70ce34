/** A fio job with every default filled in. Fields carry fio's names; units are bytes and nanoseconds. */
import type { Origin } from "./input-error.js";

export const enum Direction {
  Read,
  Write,
}

export type PerDirection<T> = readonly [read: T, write: T];

export type IoEngine = "sync" | "psync" | "pvsync" | "pvsync2" | "libaio" | "io_uring";

/** Bytes, or a share of the file or device. */
export type Extent = { readonly bytes: number } | { readonly percent: number };

export interface BlockSizes {
  /** Both are `bs` unless `bsrange` or `bssplit` is given. */
  readonly min: number;
  readonly max: number;
  /** `bssplit` as written, with blank shares filled in; empty without it. */
  readonly split: readonly { readonly bytes: number; readonly percent: number }[];
}

export type RandomDistribution =
  | { readonly kind: "random" }
  | { readonly kind: "zipf" | "pareto" | "normal"; readonly parameter: number; readonly center?: number }
  | {
      readonly kind: "zoned" | "zoned_abs";
      /** `size` is a percentage for `zoned` and bytes for `zoned_abs`. */
      readonly zones: PerDirection<readonly { readonly access: number; readonly size: number }[]>;
    };

/** Which files a job uses, and which part of each. */
export interface JobFiles {
  /** Ours: the device that holds the files. Default: the host's first, or the one a `/dev/…` name gives. */
  readonly device?: string;
  /** Empty when fio would make up the names. */
  readonly filename: readonly string[];
  readonly filename_format?: string;
  readonly directory: readonly string[];
  readonly nrfiles: number;
  readonly filesize?: { readonly min: number; readonly max: number };
  readonly size?: Extent;
  readonly offset: Extent;
  readonly offset_increment: Extent;
  readonly offset_align: number;
}

/** Which I/Os a job issues, and in which order. */
export interface JobPattern {
  readonly rw: "read" | "write" | "rw" | "randread" | "randwrite" | "randrw";
  /** The number after the colon of a sequential `rw`: bytes skipped after each I/O. Default 0. */
  readonly rw_skip: number;
  /** The number after the colon of a random `rw`: I/Os for each new offset. Default 1. */
  readonly rw_run: number;
  readonly rw_sequencer: "sequential" | "identical";
  readonly rwmixread: number;
  readonly percentage_random: PerDirection<number>;
  readonly bs: PerDirection<BlockSizes>;
  /** 0 where it is not given. */
  readonly blockalign: PerDirection<number>;
  readonly io_size?: Extent;
  /** 0 for no limit. */
  readonly number_ios: number;
  readonly loops: number;
  readonly time_based: boolean;
  readonly file_service_type: "roundrobin" | "sequential" | "random";
  /** The number after the colon of `file_service_type`. Default 1. */
  readonly file_service_run: number;
  readonly random_distribution: RandomDistribution;
  /** Absent when fio would choose. */
  readonly random_generator?: "tausworthe" | "tausworthe64" | "lfsr";
  readonly norandommap: boolean;
  readonly randrepeat: boolean;
  readonly allrandrepeat: boolean;
  /** In decimal, since it may pass 2^53. Absent when not given. */
  readonly randseed?: string;
}

/** When a job issues its I/Os. A rate or a time of 0 means none. */
export interface JobPacing {
  /** Bytes a second. */
  readonly rate: PerDirection<number>;
  readonly rate_iops: PerDirection<number>;
  readonly rate_process: "linear" | "poisson";
  readonly rate_ignore_thinktime: boolean;
  readonly thinktime: number;
  readonly thinktime_spin: number;
  readonly thinktime_blocks: number;
  readonly thinktime_blocks_type: "complete" | "issue";
  readonly runtime: number;
  readonly ramp_time: number;
  readonly startdelay: { readonly min: number; readonly max: number };
}

/** How a job hands its I/Os to the kernel. The depths are those that fio ends up using. */
export interface JobEngine {
  readonly ioengine: IoEngine;
  readonly hipri: boolean;
  readonly hipri_percentage: number;
  readonly iodepth: number;
  readonly iodepth_batch_submit: number;
  readonly iodepth_batch_complete_min: number;
  readonly iodepth_batch_complete_max: number;
  readonly iodepth_low: number;
}

export interface Job extends JobFiles, JobPattern, JobPacing, JobEngine {
  readonly name: string;
  readonly origin: Origin;
  readonly numjobs: number;
  /** In rising order; empty for every CPU. */
  readonly cpus_allowed: readonly number[];
  readonly cpus_allowed_policy: "shared" | "split";
  readonly nice: number;
  readonly stonewall: boolean;
  /** The name of an earlier job of the same tenant, which must end first. */
  readonly wait_for?: string;
  readonly new_group: boolean;
  readonly group_reporting: boolean;
  readonly percentile_list: readonly number[];
  readonly clat_percentiles: boolean;
  readonly lat_percentiles: boolean;
}

/** fio's `percentile_list`. */
export const DEFAULT_PERCENTILES = [
  1, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99, 99.5, 99.9, 99.95, 99.99,
];
