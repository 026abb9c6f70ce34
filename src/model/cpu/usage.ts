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
  migrations = 0;

  constructor(
    public fromNs: Nanos,
    readonly toNs: Nanos,
  ) {}

  /** Forgets what has been counted up to this point of a CPU's work. */
  restart({ clockNs }: WorkClock): void {
    this.fromNs = Math.max(this.fromNs, clockNs);
    this.cpuNs = 0;
    this.userNs = 0;
    this.switches = 0;
    this.migrations = 0;
  }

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
