/**
 * What it costs to end an idle spell. The state is the one that the menu governor (`menu_select`) would
 * choose if it predicted the spell exactly: the deepest that pays off, and shallower while threads wait
 * for I/O.
 */
import type { Nanos } from "../../engine/time.js";
import { COSTS } from "../host-costs.js";
import type { WorkClock } from "./usage.js";

/**
 * `residencyNs` and `worstExitNs` are intel_idle's for Skylake and Cascade Lake servers. The usual
 * `exitNs` is assumed. The exit from shallower states is part of the fitted interrupt costs.
 */
const C1E = { residencyNs: 20_000, worstExitNs: 10_000, exitNs: 2_000 };
const C6 = { residencyNs: 600_000, worstExitNs: 133_000, exitNs: 40_000 };

export class Idle {
  isIdle = true;
  /** Threads that sleep here until an I/O ends (`nr_iowait`). */
  ioWaiters = 0;
  /** The usual length of a spell (`avg_idle`). */
  meanNs: Nanos = 0;
  private sinceNs: Nanos = 0;
  private coldNs: Nanos = 0;

  constructor(private readonly clock: WorkClock) {}

  enter(): void {
    this.isIdle = true;
    this.sinceNs = this.clock.clockNs;
    this.coldNs = 0;
  }

  /** Returns the time that it takes. */
  leave(): Nanos {
    const idleNs = this.clock.clockNs - this.sinceNs;
    this.isIdle = false;
    this.meanNs += (idleNs - this.meanNs) / 8;
    this.coldNs = coldStartNs(idleNs);
    return idleExitNs(idleNs, this.ioWaiters);
  }

  /** A thread takes the CPU. Returns what the last spell costs it. */
  occupy(): Nanos {
    const { coldNs } = this;
    this.isIdle = false;
    this.coldNs = 0;
    return coldNs;
  }
}

/** The time before the CPU can take the interrupt that wakes it. */
function idleExitNs(idleNs: Nanos, ioWaiters: number): Nanos {
  if (idleNs < C1E.residencyNs) return 0;
  const toleratedNs = idleNs / (1 + 10 * ioWaiters);
  if (idleNs >= C6.residencyNs && toleratedNs >= C6.worstExitNs) return C6.exitNs;
  return toleratedNs >= C1E.worstExitNs ? C1E.exitNs : 0;
}

/** What the next thread pays on top. */
function coldStartNs(idleNs: Nanos): Nanos {
  if (idleNs <= COSTS.coldFromNs) return 0;
  if (idleNs >= COSTS.coldFullNs) return COSTS.coldStartNs;
  return ((COSTS.coldStartNs * (idleNs - COSTS.coldFromNs)) / (COSTS.coldFullNs - COSTS.coldFromNs)) | 0;
}
