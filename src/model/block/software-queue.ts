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

export interface SoftwareQueueReport {
  /** Finished I/Os that the completion method planned, by `Mode`. */
  readonly planned: readonly number[];
  /** Those that it was not asked about, which complete by interrupt. */
  readonly unplanned: number;
  readonly mode: Mode;
  readonly queueDepth: number;
}

/** What the CPU that planned a request is told when it ends on another. */
export interface EndedElsewhere {
  readonly device: number;
  readonly bucket: number;
  readonly ticket: number;
  readonly ioTimeNs: Nanos;
  readonly outcome: Outcome;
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

  /** Tells the method that planned a request how it went. */
  end(request: Request): void {
    if (!request.isPlanned) return;
    const { core } = this;
    const { device, bucket, ticket, cpu } = request;
    const ioTimeNs = core.clockNs - request.submitNs;
    const outcome = outcomeOf(request);
    if (cpu === core.cpu) {
      this.method.learn(bucket, ticket, ioTimeNs, outcome);
      return;
    }
    const news: EndedElsewhere = { device, bucket, ticket, ioTimeNs, outcome };
    core.port.hand(
      news,
      core.host.firstCpu + cpu,
      core.hopDelayNs(),
      CpuMessage.EndedElsewhere,
      ticket,
      outcome,
    );
  }

  /** Counts a request that its job has counted, so that the two totals agree. */
  count(request: Request): void {
    if (request.isPlanned) this.plannedCounts[request.mode]++;
    else this.unplannedCount++;
  }

  report(): SoftwareQueueReport {
    return {
      planned: this.plannedCounts,
      unplanned: this.unplannedCount,
      mode: this.method.mode,
      queueDepth: this.sleeperCount,
    };
  }
}

function outcomeOf({ postedNs, firstPollNs }: Request): Outcome {
  if (!Number.isFinite(firstPollNs)) return Outcome.NoSleep;
  return postedNs <= firstPollNs ? Outcome.Over : Outcome.Under;
}
