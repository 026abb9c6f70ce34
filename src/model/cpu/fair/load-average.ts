/**
 * The share of recent time that something was active, with the kernel's half-life of 32 ms (PELT).
 * Activity is only summed on the per-event path; it is decayed at the tick, spread evenly over the
 * time since the last one.
 */
import { portable } from "../../../engine/portable.js";
import { MILLISECOND, type Nanos } from "../../../engine/time.js";

const DECAY_PER_NS = Math.LN2 / (32 * MILLISECOND);

export class LoadAverage {
  /** Active time since the last `update`. */
  activeNs: Nanos = 0;

  constructor(
    public share: number,
    private updatedNs: Nanos,
  ) {}

  update(nowNs: Nanos): void {
    const elapsedNs = nowNs - this.updatedNs;
    if (elapsedNs <= 0) return;
    const kept = Math.exp(-DECAY_PER_NS * elapsedNs);
    this.share = this.share * kept + Math.min(1, this.activeNs / elapsedNs) * (1 - kept);
    this.activeNs = 0;
    this.updatedNs = nowNs;
  }
}
portable(LoadAverage);
