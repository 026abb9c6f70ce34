/** One CPU's way to one device (`blk_mq_ctx`): it plans each request's completion and picks its queue. */
import type { ActorId } from "../../engine/actor.js";
import type { Nanos } from "../../engine/time.js";
import { Direction } from "../../scenario/job.js";
import { bucketOf, type CompletionMethod, type MethodContext, Mode, Outcome } from "../completion/method.js";
import { createMethod } from "../completion/registry.js";
import type { Core } from "../cpu/core.js";
import { CpuMessage } from "../cpu/messages.js";
import type { Thread } from "../cpu/thread.js";
import { COSTS } from "../host-costs.js";
import type { DevicePlan } from "./device-plan.js";
import { packHigh, packLow } from "./extent.js";
import { QueueMessage } from "./messages.js";
import { PollStatsShare } from "./poll-stats.js";
import type { Request } from "./request.js";

const PAGE_SHIFT = 12;
/** What a message can carry. */
const LONGEST_IO_TIME_NS = 2 ** 31 - 1;

export interface SoftwareQueueReport {
  /** Finished I/Os that the completion method planned, by `Mode`. */
  readonly planned: readonly number[];
  /** Those that it was not asked about, which complete by interrupt. */
  readonly unplanned: number;
  readonly mode: Mode;
  /** At the last submission. */
  readonly queueDepth: number;
}

export class SoftwareQueue implements MethodContext {
  sleeperCount = 0;
  readonly pollStats: PollStatsShare;
  readonly method: CompletionMethod;
  private readonly interruptQueue: ActorId;
  /** Absent when the device cannot poll. */
  private readonly pollQueue: ActorId | undefined;
  private readonly plannedCounts = [0, 0, 0, 0];
  private unplannedCount = 0;
  private lastDepth = 0;

  constructor(
    private readonly core: Core,
    private readonly device: DevicePlan,
  ) {
    this.interruptQueue = device.interruptQueueOf[core.cpu].actor;
    this.pollQueue = device.pollQueueOf[core.cpu]?.actor;
    this.pollStats = new PollStatsShare(core, device.pollStats);
    this.method = createMethod(device.completion, device.queue, this);
  }

  get nowNs(): Nanos {
    return this.core.clockNs;
  }

  submit(thread: Thread, request: Request): void {
    const { core, pollQueue } = this;
    const { bytes, offset, direction } = request;
    const extraPages = (bytes - 1) >> PAGE_SHIFT;
    core.spendInKernel(
      COSTS.submitNs + (extraPages > 0 ? COSTS.scatterListNs + extraPages * COSTS.submitPerPageNs : 0),
    );
    request.submitNs = core.clockNs;
    request.cpu = core.cpu;
    request.mode = Mode.Int;
    request.sleepNs = 0;
    request.isPlanned = request.isHipri && pollQueue !== undefined;
    if (request.isPlanned) {
      request.bucket = bucketOf(direction, bytes);
      this.lastDepth = this.sleeperCount + 1;
      this.method.plan(request);
    }
    core.send(
      request.mode === Mode.Int ? this.interruptQueue : (pollQueue as ActorId),
      direction === Direction.Read ? QueueMessage.Read : QueueMessage.Write,
      thread.id,
      request.slot,
      packLow(offset),
      packHigh(offset, bytes),
    );
  }

  /** Frees a tag. Where the tags cannot run out, nobody could tell when, and the message is saved. */
  consume(queue: ActorId, tag: number): void {
    if (this.device.canRunOutOfTags) this.core.send(queue, QueueMessage.Consumed, tag);
  }

  /** Tells the method that planned a request, here or on the CPU that its thread came from, how its sleep went. */
  noteOutcome(request: Request): void {
    const { core } = this;
    const { device, bucket, ticket, cpu } = request;
    // A thread that has not yet looked will find it complete when it does.
    const outcome = request.firstPollNs >= core.port.nowNs ? Outcome.Over : Outcome.Under;
    if (cpu === core.cpu) this.method.learnOutcome?.(bucket, ticket, outcome);
    else core.send(core.host.firstCpu + cpu, CpuMessage.SleepOutcome, device, bucket, ticket, outcome);
  }

  /** The same for its I/O time, which runs to when it is found and so includes any oversleep. */
  noteTime({ device, bucket, cpu, submitNs, isPlanned }: Request): void {
    const { core, method } = this;
    if (!isPlanned || method.learnTime === undefined) return;
    const ioTimeNs = Math.min(core.clockNs - submitNs, LONGEST_IO_TIME_NS) | 0;
    if (cpu === core.cpu) method.learnTime(bucket, ioTimeNs);
    else core.send(core.host.firstCpu + cpu, CpuMessage.IoTime, device, bucket, ioTimeNs);
  }

  /** Counts a request when its job does, so that the two totals agree but for a job's ramp. */
  count(request: Request): void {
    if (request.isPlanned) this.plannedCounts[request.mode]++;
    else this.unplannedCount++;
  }

  report(): SoftwareQueueReport {
    return {
      planned: this.plannedCounts,
      unplanned: this.unplannedCount,
      mode: this.method.mode,
      queueDepth: this.lastDepth,
    };
  }
}
