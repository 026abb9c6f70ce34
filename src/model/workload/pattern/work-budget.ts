/**
 * How much a thread does: when a pass ends (`do_io`), and whether another follows (`keep_running`). fio
 * counts I/Os as it issues them, so the queue depth changes nothing here.
 */
import { portable } from "../../../engine/portable.js";
import type { ThreadFiles } from "../../../scenario/file-layout.js";
import type { Job } from "../../../scenario/job.js";
import {
  bytesOf,
  isAsync,
  isRandom,
  largestBlock,
  mayRepeatBlocks,
  mayWrite,
} from "../../../scenario/layout/job-shape.js";

export class WorkBudget {
  private readonly timeBased: boolean;
  private readonly hasIoSize: boolean;
  private readonly largestBlock: number;
  private readonly passLimit: number;
  /** `io_size`, or else `size`. */
  private readonly loopLimit: number;
  private readonly byteLimit: number;
  private readonly ioLimit: number;
  private loopsLeft: number;
  private ios = 0;
  private bytes = 0;
  private bytesBeforePass = 0;
  private bytesDuringRamp = 0;

  constructor({ job, passBytes }: ThreadFiles) {
    const ioSize = bytesOf(job.io_size);
    const loops = Math.max(job.loops, 1);
    this.timeBased = job.time_based;
    this.hasIoSize = ioSize > 0;
    this.largestBlock = largestBlock(job);
    this.passLimit = passLimitOf(job, passBytes);
    this.loopLimit = ioSize || passBytes;
    this.byteLimit = this.loopLimit * loops;
    this.ioLimit = job.number_ios * loops || Number.POSITIVE_INFINITY;
    this.loopsLeft = loops - 1;
  }

  /** Whether this pass may issue one more. The last I/O may overshoot a limit in bytes. */
  allowsIo(): boolean {
    if (this.timeBased) return true;
    const { bytes } = this;
    return bytes < this.byteLimit && this.ios < this.ioLimit && bytes - this.bytesBeforePass < this.passLimit;
  }

  count(bytes: number): void {
    this.ios++;
    this.bytes += bytes;
  }

  /** False if the job is over. A pass that did nothing ends even a time-based job. */
  startPass(filesDone: boolean): boolean {
    if (this.bytes === this.bytesBeforePass || !this.wantsPass(filesDone)) return false;
    this.bytesBeforePass = this.bytes;
    return this.allowsIo();
  }

  endRamp(iosInFlight: number): void {
    this.ios = iosInFlight;
    this.bytesDuringRamp = this.bytes;
  }

  private wantsPass(filesDone: boolean): boolean {
    if (this.timeBased) return true;
    if (this.loopsLeft > 0) {
      this.loopsLeft--;
      return true;
    }
    const owed = this.loopLimit - (this.bytes - this.bytesDuringRamp);
    return owed >= this.largestBlock && (this.hasIoSize || !filesDone);
  }
}
portable(WorkBudget);

/** fio holds a pass to `size` only for I/Os that it queues. A synchronous pass runs until its files are done. */
function passLimitOf(job: Job, passBytes: number): number {
  if (!isAsync(job)) return Number.POSITIVE_INFINITY;
  const overwritesFreely = mayWrite(job) && isRandom(job) && mayRepeatBlocks(job);
  return overwritesFreely ? Math.max(passBytes, bytesOf(job.io_size)) : passBytes;
}
