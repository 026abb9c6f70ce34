/**
 * A device's mean I/O time for each bucket (`q->poll_stat`). As in blk-stat.c, each CPU sums its own,
 * and a timer that the first sample starts gathers them 100 ms later.
 */
import type { Actor, ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import { MILLISECOND, type Nanos } from "../../engine/time.js";
import { BUCKET_COUNT, type DeviceIoTimes } from "../completion/method.js";
import type { Core } from "../cpu/core.js";
import { CpuMessage } from "../cpu/messages.js";
import { HOP_NS } from "../host-costs.js";
import type { HostPlan } from "../host-plan.js";
import { PollStatsMessage } from "./messages.js";

const EPOCH_NS = 100 * MILLISECOND;

class Sums {
  readonly counts = new Float64Array(BUCKET_COUNT);
  readonly totalsNs = new Float64Array(BUCKET_COUNT);

  add(bucket: number, count: number, meanNs: Nanos): void {
    this.counts[bucket] += count;
    this.totalsNs[bucket] += count * meanNs;
  }

  /** Hands over each bucket that has samples, and empties it. */
  drain(take: (bucket: number, count: number, meanNs: Nanos) => void): void {
    for (const [bucket, count] of this.counts.entries()) {
      if (count > 0) take(bucket, count, Math.round(this.totalsNs[bucket] / count));
    }
    this.counts.fill(0);
    this.totalsNs.fill(0);
  }
}

/** One CPU's part: its own sums, and its copy of the means. */
export class PollStatsShare implements DeviceIoTimes {
  private readonly meansNs = new Array<Nanos>(BUCKET_COUNT).fill(0);
  /** Absent until the first sample of an epoch. */
  private sums: Sums | undefined = undefined;

  constructor(
    private readonly core: Core,
    private readonly actor: ActorId,
  ) {}

  meanNs(bucket: number): Nanos {
    return this.meansNs[bucket];
  }

  add(bucket: number, ioTimeNs: Nanos): void {
    if (this.sums === undefined) {
      this.sums = new Sums();
      this.core.send(this.actor, PollStatsMessage.Activate);
    }
    this.sums.add(bucket, 1, ioTimeNs);
  }

  handIn(): void {
    this.sums?.drain((bucket, count, meanNs) => {
      this.core.port.send(this.actor, HOP_NS, PollStatsMessage.Times, bucket, count, meanNs);
    });
    this.sums = undefined;
  }

  setMean(bucket: number, meanNs: Nanos): void {
    this.meansNs[bucket] = meanNs;
  }
}

export class PollStats implements Actor<undefined> {
  private readonly sums = new Sums();
  private isActive = false;

  constructor(
    private readonly port: Port,
    private readonly host: HostPlan,
    private readonly device: number,
  ) {}

  receive(kind: PollStatsMessage, a: number, b: number, c: number): void {
    switch (kind) {
      case PollStatsMessage.Activate:
        return this.activate();
      case PollStatsMessage.EpochEnd:
        return this.collect();
      case PollStatsMessage.Times:
        return this.sums.add(a, b, c);
      case PollStatsMessage.Publish:
        return this.sums.drain((bucket, _count, meanNs) =>
          this.tellCpus(CpuMessage.MeanIoTime, bucket, meanNs),
        );
    }
  }

  report(): undefined {
    return undefined;
  }

  private activate(): void {
    if (!this.isActive) this.port.send(this.port.id, EPOCH_NS, PollStatsMessage.EpochEnd);
    this.isActive = true;
  }

  private collect(): void {
    this.isActive = false;
    this.tellCpus(CpuMessage.CollectIoTimes);
    this.port.send(this.port.id, 2 * HOP_NS + 1, PollStatsMessage.Publish);
  }

  private tellCpus(kind: CpuMessage, b = 0, c = 0): void {
    const { firstCpu, topology } = this.host;
    for (let cpu = 0; cpu < topology.count; cpu++)
      this.port.send(firstCpu + cpu, HOP_NS, kind, this.device, b, c);
  }
}
