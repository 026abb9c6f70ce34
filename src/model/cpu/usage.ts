/** A thread's CPU time and context switches within the measured span, as `getrusage` gives them to fio. */
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";

/** How far a CPU's work has come. */
export interface WorkClock {
  readonly clockNs: Nanos;
}

export class Usage {
  /** Interrupts count for the thread that they interrupt, as without CONFIG_IRQ_TIME_ACCOUNTING. */
  cpuNs: Nanos = 0;
  userNs: Nanos = 0;
  switches = 0;

  constructor(
    readonly fromNs: Nanos,
    readonly toNs: Nanos,
  ) {}

  /** Whether what happens at this point of a CPU's work is measured. */
  counts({ clockNs }: WorkClock): boolean {
    return clockNs >= this.fromNs && clockNs < this.toNs;
  }

  /** How much of the CPU's last `ns` of work is measured. */
  countedNs({ clockNs }: WorkClock, ns: Nanos): Nanos {
    if (clockNs - ns >= this.fromNs && clockNs <= this.toNs) return ns;
    return Math.max(0, Math.min(clockNs, this.toNs) - Math.max(clockNs - ns, this.fromNs));
  }
}
portable(Usage);
