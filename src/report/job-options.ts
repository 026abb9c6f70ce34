/** fio's `job options`: those that its tools sort results by. */
import { describeJob } from "../scenario/fio/index.js";
import type { Job } from "../scenario/job.js";

const MAIN_OPTIONS = [
  "name",
  "rw",
  "rwmixread",
  "bs",
  "size",
  "ioengine",
  "iodepth",
  "numjobs",
  "direct",
  "hipri",
  "runtime",
];
const mainOptionsByJob = new WeakMap<Job, Record<string, string>>();

/** Threads and copies of a host share their job, and so this. */
export function mainOptionsOf(job: Job): Record<string, string> {
  const known = mainOptionsByJob.get(job);
  if (known) return known;
  const entries = Object.entries(describeJob(job)).filter(([name]) => MAIN_OPTIONS.includes(name));
  const options = Object.fromEntries(entries.map(([name, value]) => [name, String(value)]));
  mainOptionsByJob.set(job, options);
  return options;
}
