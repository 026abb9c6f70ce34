/** Jobs written as fio options, laid out on a made-up host, and run to a list of I/Os. */
import { IoPattern } from "../../../../src/model/workload/pattern/io-pattern.js";
import { layOutFiles, type ThreadFiles } from "../../../../src/scenario/file-layout.js";
import { resolveJobs } from "../../../../src/scenario/fio/index.js";
import type { Direction, Job } from "../../../../src/scenario/job.js";
import type { Device, Host } from "../../../../src/scenario/scenario.js";

export const KiB = 2 ** 10;
export const MiB = 2 ** 20;
export const TiB = 2 ** 40;

export function jobOf(options: string, name = "job"): Job {
  const origin = { file: "test.fio", line: 7 };
  const written = `direct=1 ${options}`.split(/\s+/).filter((option) => option !== "");
  const parsed = written.map((option) => ({
    name: option.split("=")[0],
    value: option.split("=")[1],
    origin,
  }));
  return resolveJobs([{ name, origin, options: parsed }], { notice: () => {} })[0];
}

/** It has only what the layout reads. */
export function deviceOf(name: string, capacity = 4 * TiB, logical_block_size = 512): Device {
  return { name, profile: { capacity, logical_block_size } } as Device;
}

export function hostOf(jobsByTenant: Job[][], devices = [deviceOf("nvme0n1")]): Host {
  return {
    name: "node",
    cpus: { count: 1, nodes: [[0]], siblings: [[0]] },
    memoryBytes: 1024 * MiB,
    devices,
    tenants: jobsByTenant.map((jobs, index) => ({ name: `tenant-${index}`, cpuWeight: 100, jobs })),
  };
}

export function threadsOf(...jobs: Job[]): ThreadFiles[] {
  return layOutFiles(hostOf([jobs]))[0];
}

export function patternOf(options: string, seed = 1): IoPattern {
  return new IoPattern(threadsOf(jobOf(options))[0], seed);
}

export interface Io {
  readonly direction: Direction;
  readonly file: number;
  readonly offset: number;
  readonly bytes: number;
  readonly startsPass: boolean;
}

export function take(pattern: IoPattern, limit = Number.POSITIVE_INFINITY): Io[] {
  const ios: Io[] = [];
  while (ios.length < limit && pattern.next()) {
    const { direction, file, offset, bytes, startsPass } = pattern;
    ios.push({ direction, file, offset, bytes, startsPass });
  }
  return ios;
}
