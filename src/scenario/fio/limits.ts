/** Bounds far above any real job, so that a slip or a hostile file gets an error and not a hang. */

const DAY_NS = 86_400e9;

export const LIMITS = {
  /** fio's own. */
  lineLength: 8192,
  includeDepth: 16,
  includes: 4096,
  /** Of a job file and all that it includes, and again of all jobs with their globals. */
  characters: 8 * 2 ** 20,
  /** Of all jobs, each with its globals. */
  options: 200_000,
  expressionDepth: 64,
  /** Of all jobs together; fio's own. */
  threads: 4096,
  iodepth: 65_536,
  /** `numjobs` × `iodepth` of one job. */
  requests: 2 ** 22,
  nrfiles: 65_536,
  /** `numjobs` × `nrfiles`, over all jobs. */
  files: 250_000,
  blockBytes: 2 ** 30,
  cpus: 4096,
  /** fio keeps most counts in 32 bits. */
  count: 2 ** 31 - 1,
  bssplitEntries: 64,
  zones: 256,
  percentiles: 20,
  /** With the delays, a job then still ends before 2^53 ns. */
  runtimeNs: 100 * DAY_NS,
  delayNs: DAY_NS,
} as const;
