/**
 * fio's I/O engines: requests are queued, committed to the kernel and reaped. A synchronous engine is
 * the same with a depth of one, and one system call for all three. `commit` and `reap` return what the
 * thread must wait for, and are called again until that is `Wait.None`.
 */
import { IntQueue } from "../../engine/int-queue.js";
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";
import type { Job } from "../../scenario/job.js";
import { Request } from "../block/request.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";
import { DEPTH_LEVELS, DirectionStats } from "./job-stats.js";
import type { IoPattern } from "./pattern/io-pattern.js";

export class IoQueue {
  /** Requests that are queued, in flight or not yet reaped (`cur_depth`). */
  depth = 0;
  issuedCount = 0;
  reapedCount = 0;
  reapedBytes = 0;
  readonly stats: readonly DirectionStats[];
  readonly depthCounts = new Array<number>(DEPTH_LEVELS).fill(0);
  private readonly queued = new IntQueue();
  private readonly isSync: boolean;
  /** With `iodepth_batch_complete_min=0`, fio asks again and again instead of waiting in the kernel. */
  private readonly neverSleeps: boolean;
  /** The engine's own kernel work for each I/O. */
  private readonly engineNs: Nanos;
  /** The system call in progress has been paid for. */
  private isInCall = false;

  constructor(job: Job) {
    this.stats = [new DirectionStats(job), new DirectionStats(job)];
    this.isSync = job.ioengine !== "libaio" && job.ioengine !== "io_uring";
    this.neverSleeps = !this.isSync && job.iodepth_batch_complete_min === 0;
    this.engineNs = engineCostNs(job);
  }

  get queuedCount(): number {
    return this.queued.length;
  }

  add(core: Core, thread: Thread, io: IoPattern, isHipri: boolean): void {
    const request = thread.io.pool.take(Request);
    request.direction = io.direction;
    request.device = io.device;
    request.offset = io.offset;
    request.bytes = io.bytes;
    request.isHipri = isHipri;
    core.spendInUser(thread, COSTS.fioPrepareNs);
    request.startNs = core.clockNs;
    this.queued.push(request.slot);
    this.depth++;
    this.issuedCount++;
    if (thread.usage.counts(core.clockNs))
      this.depthCounts[Math.min(31 - Math.clz32(this.depth), DEPTH_LEVELS - 1)]++;
  }

  commit(core: Core, thread: Thread): Wait {
    if (this.queued.length === 0) return Wait.None;
    this.enterCall(core);
    const request = thread.io.requests[this.queued.shift()];
    core.spendInKernel(this.engineNs);
    thread.io.submit(core, thread, request);
    request.issueNs = this.isSync ? request.startNs : core.clockNs;
    if (this.isSync) return Wait.None;
    this.isInCall = this.queued.length > 0;
    // Completions that arrive meanwhile must be seen before the thread decides to sleep.
    return Wait.Yield;
  }

  /** Takes at least `least` requests, and at most `most` unless that is fewer (`td_io_getevents`). */
  reap(core: Core, thread: Thread, least: number, most: number): Wait {
    const { io } = thread;
    this.enterCall(core);
    const wait = io.waitFor(core, thread, least, this.neverSleeps);
    if (wait !== Wait.None) return wait;
    this.isInCall = false;
    const count = Math.min(io.ended.length, Math.max(least, most));
    core.spendInKernel(count * COSTS.finishNs);
    core.spendInUser(thread, 0);
    const reapedNs = core.clockNs;
    for (let index = 0; index < count; index++)
      this.account(core, thread, io.requests[io.ended.shift()], reapedNs);
    core.spendInUser(thread, count * COSTS.fioAccountNs);
    return Wait.None;
  }

  private enterCall(core: Core): void {
    if (!this.isInCall) core.spendInKernel(COSTS.syscallNs);
    this.isInCall = true;
  }

  private account(core: Core, thread: Thread, request: Request, reapedNs: Nanos): void {
    this.depth--;
    this.reapedCount++;
    this.reapedBytes += request.bytes;
    thread.io.pool.release(request.slot);
    if (!thread.usage.counts(reapedNs)) return;
    const stats = this.stats[request.direction];
    stats.bytes += request.bytes;
    stats.completion.add(reapedNs - request.issueNs);
    stats.total.add(reapedNs - request.startNs);
    if (!this.isSync) stats.submission.add(request.issueNs - request.startNs);
    core.queues[request.device].count(request);
  }
}
portable(IoQueue);

function engineCostNs({ ioengine }: Job): Nanos {
  if (ioengine === "libaio") return COSTS.aioNs;
  if (ioengine === "io_uring") return COSTS.uringNs;
  // `sync` calls lseek first.
  return ioengine === "sync" ? COSTS.syscallNs : 0;
}
