/** Facts that follow from a job's options, which the fio reader, the layout and the model share. */
import { Direction, type Extent, type Job } from "../job.js";

export function isRandom(job: Pick<Job, "rw">): boolean {
  return job.rw.startsWith("rand");
}

/** The other engines finish each I/O in the call that submits it. */
export function isAsync({ ioengine }: Pick<Job, "ioengine">): boolean {
  return ioengine === "libaio" || ioengine === "io_uring";
}

export function isMixed(job: Job): boolean {
  return job.rw.endsWith("rw");
}

export function mayWrite(job: Job): boolean {
  return !job.rw.endsWith("read");
}

/** The directions that the job's I/Os can take. */
export function directionsOf(job: Job): Direction[] {
  if (!isMixed(job)) return [mayWrite(job) ? Direction.Write : Direction.Read];
  if (job.rwmixread >= 100) return [Direction.Read];
  return job.rwmixread <= 0 ? [Direction.Write] : [Direction.Read, Direction.Write];
}

/** As in fio, this counts a direction that the job never takes. */
export function smallestBlock(job: Job): number {
  return Math.min(job.bs[Direction.Read].min, job.bs[Direction.Write].min);
}

/** As in fio, this counts a direction that the job never takes. */
export function largestBlock(job: Job): number {
  return Math.max(job.bs[Direction.Read].max, job.bs[Direction.Write].max);
}

/** What random offsets are multiples of. */
export function alignmentOf(job: Job, direction: Direction): number {
  return (isRandom(job) && job.blockalign[direction]) || job.bs[direction].min;
}

/** `norandommap`, or an option that implies it. */
export function mayRepeatBlocks(job: Job): boolean {
  return (
    job.norandommap ||
    job.random_distribution.kind !== "random" ||
    [Direction.Read, Direction.Write].some(
      (direction) => alignmentOf(job, direction) !== job.bs[direction].min,
    )
  );
}

export function keepsRandomMap(job: Job): boolean {
  return isRandom(job) && !mayRepeatBlocks(job) && job.random_generator !== "lfsr";
}

/** 0 for a percentage, or when absent. */
export function bytesOf(extent: Extent | undefined): number {
  return extent && "bytes" in extent ? extent.bytes : 0;
}

/** 0 for a number of bytes, or when absent. */
export function percentOf(extent: Extent | undefined): number {
  return extent && "percent" in extent ? extent.percent : 0;
}
