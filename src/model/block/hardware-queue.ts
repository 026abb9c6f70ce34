/**
 * One NVMe queue pair (`blk_mq_hw_ctx`). A request needs a tag to enter the submission ring, and keeps
 * it until a CPU takes its entry off the completion ring, so neither ring can overflow. Requests
 * without a tag wait in the dispatch list, in order.
 */
import type { Actor, ActorId } from "../../engine/actor.js";
import { assert } from "../../engine/assert.js";
import { IntQueue } from "../../engine/int-queue.js";
import { Pool } from "../../engine/pool.js";
import type { Port } from "../../engine/port.js";
import { type Nanos, NEVER, type Span } from "../../engine/time.js";
import { CpuMessage } from "../cpu/messages.js";
import { HOP_NS } from "../host-costs.js";
import type { HostPlan } from "../host-plan.js";
import { SsdMessage } from "../ssd/messages.js";
import type { DevicePlan, QueuePlan } from "./device-plan.js";
import { unpackSectors } from "./extent.js";
import { QueueMessage } from "./messages.js";

export interface DirectionCounts {
  ios: number;
  sectors: number;
  /** Summed over the requests, from tag to completion. */
  busyNs: Nanos;
}

export interface HardwareQueueReport {
  readonly read: DirectionCounts;
  readonly write: DirectionCounts;
  readonly inFlight: number;
}

/** What a tag stands for. Its slot is the tag. */
class Tagged {
  kind = QueueMessage.Read;
  submitter: ActorId = 0;
  thread = 0;
  threadSlot = 0;
  sectors = 0;
  startNs: Nanos = NEVER;

  constructor(readonly slot: number) {}
}

export class HardwareQueue implements Actor<HardwareQueueReport> {
  private readonly tags = new Pool<Tagged>();
  /** Six numbers for each waiting request: the arguments of `dispatch`. */
  private readonly dispatchList = new IntQueue();
  private readonly read: DirectionCounts = { ios: 0, sectors: 0, busyNs: 0 };
  private readonly write: DirectionCounts = { ios: 0, sectors: 0, busyNs: 0 };
  private inFlight = 0;
  private readonly measured: Span;
  private readonly interruptTarget: ActorId | undefined;

  constructor(
    private readonly port: Port,
    host: HostPlan,
    private readonly device: DevicePlan,
    { interruptCpu }: QueuePlan,
  ) {
    this.measured = host.measured;
    this.interruptTarget = interruptCpu === undefined ? undefined : host.firstCpu + interruptCpu;
  }

  receive(kind: QueueMessage, a: number, b: number, c: number, d: number): void {
    switch (kind) {
      case QueueMessage.Read:
      case QueueMessage.Write:
        return this.dispatch(kind, this.port.sender, a, b, c, d);
      case QueueMessage.Complete:
        return this.complete(a);
      case QueueMessage.Consumed:
        return this.releaseTag(a);
    }
  }

  report(): HardwareQueueReport {
    return { read: this.read, write: this.write, inFlight: this.inFlight };
  }

  private dispatch(
    kind: QueueMessage,
    submitter: ActorId,
    thread: number,
    slot: number,
    low: number,
    high: number,
  ): void {
    const { tags, device, port } = this;
    if (tags.usedCount === device.queue.nr_requests) {
      this.waitForTag(kind, submitter, thread, slot, low, high);
      return;
    }
    const request = tags.take(Tagged);
    request.kind = kind;
    request.submitter = submitter;
    request.thread = thread;
    request.threadSlot = slot;
    request.sectors = unpackSectors(high);
    request.startNs = port.nowNs;
    this.inFlight++;
    port.send(
      device.ssd,
      HOP_NS,
      kind === QueueMessage.Read ? SsdMessage.Read : SsdMessage.Write,
      request.slot,
      low,
      high,
    );
  }

  private waitForTag(
    kind: QueueMessage,
    submitter: ActorId,
    thread: number,
    slot: number,
    low: number,
    high: number,
  ): void {
    assert(this.device.canRunOutOfTags, "the CPUs say when a tag is free");
    const list = this.dispatchList;
    list.push(kind);
    list.push(submitter);
    list.push(thread);
    list.push(slot);
    list.push(low);
    list.push(high);
  }

  private complete(tag: number): void {
    const { port, interruptTarget } = this;
    const request = this.tags.items[tag];
    const { submitter, thread, threadSlot: slot } = request;
    this.inFlight--;
    if (port.nowNs >= this.measured.fromNs) {
      const counts = request.kind === QueueMessage.Read ? this.read : this.write;
      counts.ios++;
      counts.sectors += request.sectors;
      counts.busyNs += port.nowNs - request.startNs;
    }
    if (interruptTarget === undefined) port.send(submitter, HOP_NS, CpuMessage.Posted, thread, slot);
    else {
      const deviceAndTag = (this.device.index << 16) | tag;
      port.send(interruptTarget, HOP_NS, CpuMessage.Interrupt, thread, slot, deviceAndTag, submitter);
    }
    // Whoever wants a poll queue's tag is polling it, and takes everyone's entries as they appear.
    if (interruptTarget === undefined || !this.device.canRunOutOfTags) this.releaseTag(tag);
  }

  private releaseTag(tag: number): void {
    const list = this.dispatchList;
    this.tags.release(tag);
    if (list.length > 0)
      this.dispatch(list.shift(), list.shift(), list.shift(), list.shift(), list.shift(), list.shift());
  }
}
