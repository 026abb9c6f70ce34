/**
 * Linux's hybrid polling (`blk_mq_poll_nsecs`): sleep for half the device's mean I/O time, then poll.
 * The times include any oversleep, so after a slow spell the sleep only halves with each epoch.
 */
import { MICROSECOND, type Nanos } from "../../engine/time.js";
import type { QueueSettings } from "../../scenario/scenario.js";
import { type CompletionMethod, type IoPlan, type MethodContext, Mode } from "./method.js";

export class Lhp implements CompletionMethod {
  readonly mode = Mode.Pas;
  private readonly delayUs: number;

  constructor(
    settings: QueueSettings,
    private readonly context: MethodContext,
  ) {
    this.delayUs = settings.io_poll_delay;
  }

  plan(io: IoPlan): void {
    io.sleepNs = this.sleepNs(io.bucket);
    io.mode = io.sleepNs > 0 ? Mode.Pas : Mode.Cp;
  }

  learnTime(bucket: number, ioTimeNs: Nanos): void {
    if (this.delayUs === 0) this.context.pollStats.add(bucket, ioTimeNs);
  }

  private sleepNs(bucket: number): Nanos {
    if (this.delayUs !== 0) return Math.max(0, this.delayUs) * MICROSECOND;
    return Math.ceil(this.context.pollStats.meanNs(bucket) / 2);
  }
}
