/** fio's samples of a rate, one for each 500 ms in which I/O finished, as `iops_min` and its kin report them. */
import { portable } from "../../engine/portable.js";
import { type Nanos, NEVER, SECOND } from "../../engine/time.js";

export const SAMPLE_NS = SECOND / 2;

export interface RateData {
  readonly samples: number;
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The summed squares of the samples' distances from the mean. */
  readonly spread: number;
}

export class RateSamples implements RateData {
  samples = 0;
  min = 0;
  max = 0;
  mean = 0;
  spread = 0;
  private lastTotal = 0;
  private lastNs: Nanos = NEVER;

  /** The first call only marks where the first sample begins. */
  sample(total: number, nowNs: Nanos): void {
    if (this.lastNs !== NEVER) this.add(((total - this.lastTotal) * SECOND) / (nowNs - this.lastNs));
    this.lastTotal = total;
    this.lastNs = nowNs;
  }

  /** The rates of threads that run side by side add up (`sum_stat`). */
  merge(other: RateData): void {
    this.samples += other.samples;
    this.min += other.min;
    this.max += other.max;
    this.mean += other.mean;
    this.spread += other.spread;
  }

  standardDeviation(): number {
    return this.samples < 2 ? 0 : Math.sqrt(this.spread / (this.samples - 1));
  }

  private add(rate: number): void {
    const distance = rate - this.mean;
    this.min = this.samples === 0 ? rate : Math.min(this.min, rate);
    this.max = Math.max(this.max, rate);
    this.mean += distance / ++this.samples;
    this.spread += distance * (rate - this.mean);
  }
}
portable(RateSamples);
