/** What makes a job wrong though each of its options is right. Real fio fails on these, early or late. */

import { InputError } from "../../input-error.js";
import type { Job } from "../../job.js";
import { bytesOf, mayWrite } from "../../layout/job-shape.js";
import { nearest } from "../../suggest.js";
import { withCommas } from "../../wording.js";
import { LIMITS } from "../limits.js";
import type { Settings } from "../settings.js";
import { directionsOf } from "./directions.js";
import { isDevicePath } from "./files.js";

const SECTOR_BYTES = 512;

export function checkJob(job: Job, settings: Settings, earlier: readonly Job[]): void {
  checkAlignment(job, settings);
  checkSize(job, settings, earlier);
  if (settings.has("--readonly") && mayWrite(job)) {
    const problem = `job "${job.name}" writes, which --readonly forbids`;
    throw new InputError(problem, "drop --readonly: no real device is touched", settings.originOf("rw"));
  }
  if (job.numjobs * job.iodepth > LIMITS.requests) {
    const problem = `job "${job.name}" would keep more than ${withCommas(LIMITS.requests)} I/Os in flight`;
    throw new InputError(problem, "lower numjobs or iodepth", settings.originOf("numjobs", "iodepth"));
  }
}

/** Checks a job against those before it. */
export class Roster {
  private readonly names: string[] = [];
  private threads = 0;
  private files = 0;

  admit(job: Job, settings: Settings): void {
    this.checkWait(job, settings);
    this.names.push(job.name);
    this.threads += job.numjobs;
    this.files += job.numjobs * job.nrfiles;
    if (this.threads > LIMITS.threads) {
      const problem = `the jobs have more than ${withCommas(LIMITS.threads)} threads`;
      throw new InputError(problem, "lower numjobs", settings.originOf("numjobs"));
    }
    if (this.files > LIMITS.files) {
      const problem = `the jobs have more than ${withCommas(LIMITS.files)} files`;
      throw new InputError(problem, "lower nrfiles or numjobs", settings.originOf("nrfiles", "numjobs"));
    }
  }

  private checkWait({ wait_for }: Job, settings: Settings): void {
    const value = settings.last("wait_for");
    if (!value) return;
    const matches = this.names.filter((name) => name === wait_for).length;
    if (matches > 1) value.fail("several earlier jobs have that name", "give each a name of its own");
    if (matches === 1) return;
    const meant = nearest(value.text, this.names);
    value.fail("no earlier job has that name", meant ? `did you mean ${meant}?` : "put that job first");
  }
}

function checkSize(job: Job, settings: Settings, earlier: readonly Job[]): void {
  const exists = (name: string): boolean =>
    isDevicePath(name) || earlier.some(({ filename }) => filename.includes(name));
  const size = bytesOf(job.size);
  if (!size && !job.filesize && !(job.filename.length > 0 && job.filename.every(exists))) {
    throw new InputError(
      job.size
        ? `job "${job.name}" has a size in percent, and no device or filesize to take it of`
        : `job "${job.name}" has no size`,
      "add one such as size=1g, or name a device, as in filename=/dev/nvme0n1",
      settings.originOf("size"),
    );
  }
  const smallest = Math.min(...directionsOf(job).map((direction) => job.bs[direction].min));
  if (size && size < smallest) {
    const problem = `job "${job.name}" has a size of ${size} bytes, less than one block of ${smallest}`;
    throw new InputError(
      problem,
      "raise size, or lower bs; a bare number is bytes",
      settings.originOf("size"),
    );
  }
}

/** The kernel fails direct I/O that is not in whole sectors, with EINVAL. */
function checkAlignment(job: Job, settings: Settings): void {
  const check = (bytes: number, what: string, ...options: string[]): void => {
    if (bytes % SECTOR_BYTES === 0) return;
    const isSwapped = settings.among(...options).some(({ value }) => /ib/i.test(value.text));
    throw new InputError(
      `job "${job.name}" has ${what} of ${bytes} bytes, and direct I/O needs multiples of ${SECTOR_BYTES}`,
      isSwapped ? "write k for 1024: to fio, KiB is 1000 unless kb_base=1000" : "round it, as in 512 or 4k",
      settings.originOf(...options),
    );
  };
  for (const direction of directionsOf(job)) {
    const { min, max } = job.bs[direction];
    for (const bytes of [min, max]) check(bytes, "a block size", "bs", "bsrange", "bssplit");
    check(job.blockalign[direction], "a blockalign", "blockalign");
  }
  check(job.rw_skip, "a skip", "rw");
  check(bytesOf(job.offset), "an offset", "offset");
  if (job.numjobs > 1) check(bytesOf(job.offset_increment), "an offset_increment", "offset_increment");
}
