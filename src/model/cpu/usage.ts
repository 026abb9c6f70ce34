/** A thread's CPU time and context switches within the measured span, as `getrusage` gives them to fio. */
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";

export class Usage {
  /** Interrupts count for the thread that they interrupt, as without CONFIG_IRQ_TIME_ACCOUNTING. */
  cpuNs: Nanos = 0;
  userNs: Nanos = 0;
  switches = 0;

  constructor(
    readonly fromNs: Nanos,
    readonly toNs: Nanos,
  ) {}

  counts(timeNs: Nanos): boolean {
    return timeNs >= this.fromNs && timeNs < this.toNs;
  }

  /** How much of an interval lies in the measured span. */
  overlapNs(startNs: Nanos, endNs: Nanos): Nanos {
    if (startNs >= this.fromNs && endNs <= this.toNs) return endNs - startNs;
    return Math.max(0, Math.min(endNs, this.toNs) - Math.max(startNs, this.fromNs));
  }
}
portable(Usage);
