/**
 * Measurements of real drives, from Seo et al., "DPAS: A Prompt, Accurate and Safe I/O Completion Method
 * for SSDs", USENIX FAST '26: fio random reads through pvsync2, one job per CPU, on a 20-core Xeon Gold
 * 6230 with XFS. Each is the mean of five runs.
 */
import type { CompletionName } from "../scenario/scenario.js";

export const MEASUREMENT_SOURCE =
  'Seo et al., "DPAS: A Prompt, Accurate and Safe I/O Completion Method for SSDs", USENIX FAST \'26';

export interface Measurement {
  readonly profile: string;
  readonly completion: CompletionName;
  readonly bs_kib: number;
  readonly jobs: number;
  /** `cpu_percent` is fio's usr + sys for each job. */
  readonly measured: { readonly iops: number; readonly cpu_percent: number };
}

/** The loads, in the order of each series below. */
const LOADS = [
  ...[1, 2, 4, 8, 16, 20].map((jobs) => ({ bs_kib: 4, jobs })),
  ...[8, 16, 32, 64, 128].map((bs_kib) => ({ bs_kib, jobs: 1 })),
];

const SERIES: readonly { profile: string; completion: CompletionName; iops: number[]; cpu: number[] }[] = [
  {
    profile: "optane-p5800x",
    completion: "int",
    iops: [131200, 254600, 494600, 842000, 848600, 852000, 81280, 52360, 40460, 27960, 16080],
    cpu: [36.16, 36.23, 36.02, 32.5, 19.43, 16.54, 30.99, 21.42, 18.3, 15.1, 11.22],
  },
  {
    profile: "optane-p5800x",
    completion: "cp",
    iops: [169800, 329600, 642000, 850200, 852400, 857000, 98540, 59000, 44340, 29780, 16640],
    cpu: [99.96, 99.97, 99.97, 99.98, 99.98, 99.96, 99.91, 99.91, 99.91, 99.91, 99.9],
  },
  {
    profile: "optane-p5800x",
    completion: "lhp",
    iops: [160400, 311800, 609800, 850800, 852600, 857000, 93840, 57740, 43480, 29420, 16500],
    cpu: [60.99, 60.67, 60.52, 57.54, 54.45, 54.18, 59.08, 56.13, 55.49, 54.79, 53.83],
  },
  {
    profile: "optane-p5800x",
    completion: "ehp",
    iops: [160400, 311600, 608000, 850800, 852200, 857000, 94000, 57620, 43380, 29400, 16060],
    cpu: [81.24, 81.18, 81.56, 86.78, 54.28, 37.77, 60.25, 38.22, 30.69, 22.96, 11.28],
  },
  {
    profile: "optane-p5800x",
    completion: "pas",
    iops: [160600, 312000, 608000, 850200, 852200, 857000, 94860, 57700, 43480, 29420, 16540],
    cpu: [55.15, 56.13, 56.31, 42.28, 26.01, 21.24, 44.81, 29.57, 24.4, 19.26, 13.83],
  },
  {
    profile: "optane-p5800x",
    completion: "dpas",
    iops: [168600, 326000, 630400, 850200, 852600, 855800, 97780, 58980, 44300, 29760, 16620],
    cpu: [95.74, 95.87, 95.93, 94.78, 93.23, 73.58, 94.84, 93.43, 92.98, 92.55, 92.1],
  },
  {
    profile: "samsung-983-zet",
    completion: "cp",
    iops: [65360, 130000, 240600, 409000, 590400, 639800, 44620, 40360, 31140, 21500, 13700],
    cpu: [99.91, 99.94, 99.93, 99.94, 99.93, 99.9, 99.94, 99.93, 99.93, 99.93, 99.93],
  },
  {
    profile: "hynix-p41",
    completion: "cp",
    iops: [20700, 43200, 90020, 178400, 343000, 417600, 23200, 15700, 13800, 10900, 7733],
    cpu: [99.9, 99.92, 99.93, 99.93, 99.93, 99.88, 99.93, 99.93, 99.93, 99.93, 99.93],
  },
];

export const MEASUREMENTS: readonly Measurement[] = SERIES.flatMap(({ profile, completion, iops, cpu }) =>
  LOADS.map((load, index) => ({
    profile,
    completion,
    ...load,
    measured: { iops: iops[index], cpu_percent: cpu[index] },
  })),
);
