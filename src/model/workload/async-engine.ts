/** `libaio` and `io_uring`: requests are queued, committed in one system call, and reaped in another. */
import { IntQueue } from "../../engine/int-queue.js";
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";
import type { Job } from "../../scenario/job.js";
import type { Request } from "../block/request.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";
import type { IoEngine } from "./io-engine.js";
import { blankStats, DEPTH_LEVELS, type DirectionStats, type JobReport } from "./job-stats.js";

export class AsyncEngine implements IoEngine {
  depth = 0;
  private readonly queued = new IntQueue();
  private stats: readonly DirectionStats[];
  private readonly depthCounts = new Array<number>(DEPTH_LEVELS).fill(0);
  /** With `iodepth_batch_complete_min=0`, fio asks again and again instead of waiting in the kernel. */
  private readonly neverSleeps: boolean;
  /** The engine's own kernel work for each I/O. */
  private readonly engineNs: Nanos;
  /** The system call in progress has been paid for. */
  private isInCall = false;

  constructor(private readonly job: Job) {
    this.stats = blankStats(job.lat_percentiles);
    this.neverSleeps = job.iodepth_batch_complete_min === 0;
    this.engineNs = job.ioengine === "libaio" ? COSTS.aioNs : COSTS.uringNs;
  }

  get queuedCount(): number {
    return this.queued.length;
  }

  add(core: Core, thread: Thread, request: Request): void {
    this.queued.push(request.slot);
    const level = Math.min(31 - Math.clz32(++this.depth), DEPTH_LEVELS - 1);
    if (thread.usage.counts(core)) this.depthCounts[level]++;
  }

  commit(core: Core, thread: Thread): Wait {
    if (this.queued.length === 0) return Wait.None;
    this.enterCall(core);
    const request = thread.io.requests[this.queued.shift()];
    core.spendInKernel(this.engineNs);
    thread.io.submit(core, thread, request);
    this.isInCall = this.queued.length > 0;
    // Completions that arrive meanwhile must be seen before the thread decides to sleep.
    return Wait.Yield;
  }

  reap(core: Core, thread: Thread, wanted: number): Wait {
    const { io } = thread;
    const least = Math.max(1, Math.min(wanted, this.depth));
    this.enterCall(core);
    const wait = io.waitFor(core, thread, least, this.neverSleeps);
    if (wait !== Wait.None) return wait;
    this.isInCall = false;
    const count = Math.min(io.ended.length, Math.max(least, this.job.iodepth_batch_complete_max));
    core.returnToUser(thread, count * COSTS.finishNs);
    const isCounted = thread.usage.counts(core);
    for (let index = 0; index < count; index++) {
      const request = io.takeEnded();
      if (isCounted) this.account(core, request);
    }
    this.depth -= count;
    core.spendInUser(thread, count * COSTS.fioAccountNs);
    return Wait.None;
  }

  forgetStats(): void {
    this.stats = blankStats(this.job.lat_percentiles);
    this.depthCounts.fill(0);
  }

  report(): Omit<JobReport, "endNs"> {
    return { directions: this.stats, depthCounts: this.depthCounts };
  }

  private enterCall(core: Core): void {
    if (!this.isInCall) core.spendInKernel(COSTS.syscallNs);
    this.isInCall = true;
  }

  private account(core: Core, request: Request): void {
    const stats = this.stats[request.direction];
    stats.submission.add(request.submitNs - request.startNs);
    stats.count(core, request, core.clockNs - request.submitNs);
    stats.total.add(core.clockNs - request.startNs);
    core.queues[request.device].count(request);
  }
}
portable(AsyncEngine);
