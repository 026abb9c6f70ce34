/** Latencies as fio keeps them: running sums, and a histogram with 64 bins for each power of two. */
import { portable } from "../../engine/portable.js";
import { type Nanos, NEVER } from "../../engine/time.js";

const BIN_BITS = 6;
const BINS_PER_OCTAVE = 1 << BIN_BITS;

/** The data of a `Latencies`, as a report carries it. */
export interface LatencyData {
  count: number;
  minNs: Nanos;
  maxNs: Nanos;
  sumNs: number;
  sumOfSquares: number;
  /** Counts by bin, as far as any was used; empty when no percentiles are kept. */
  bins: Float64Array;
}

export class Latencies implements LatencyData {
  count = 0;
  minNs = NEVER;
  maxNs = 0;
  sumNs = 0;
  sumOfSquares = 0;
  bins = new Float64Array(0);

  constructor(private readonly keepsPercentiles: boolean) {}

  add(latencyNs: Nanos): void {
    this.count++;
    this.sumNs += latencyNs;
    this.sumOfSquares += latencyNs * latencyNs;
    if (latencyNs < this.minNs) this.minNs = latencyNs;
    if (latencyNs > this.maxNs) this.maxNs = latencyNs;
    if (!this.keepsPercentiles) return;
    const bin = binOf(latencyNs);
    if (bin >= this.bins.length) this.widen(bin + BINS_PER_OCTAVE);
    this.bins[bin]++;
  }

  merge(other: LatencyData): this {
    this.count += other.count;
    this.sumNs += other.sumNs;
    this.sumOfSquares += other.sumOfSquares;
    this.minNs = Math.min(this.minNs, other.minNs);
    this.maxNs = Math.max(this.maxNs, other.maxNs);
    if (other.bins.length > this.bins.length) this.widen(other.bins.length);
    for (let bin = 0; bin < other.bins.length; bin++) this.bins[bin] += other.bins[bin];
    return this;
  }

  meanNs(): number {
    return this.count === 0 ? 0 : this.sumNs / this.count;
  }

  standardDeviationNs(): number {
    if (this.count < 2) return 0;
    return Math.sqrt(Math.max(0, this.sumOfSquares - this.sumNs * this.meanNs()) / (this.count - 1));
  }

  /** For each of the rising percentages, the middle of the first bin that reaches it. There must be samples. */
  percentilesNs(percents: readonly number[]): Nanos[] {
    const { bins, count } = this;
    let bin = binOf(this.minNs);
    let seen = bins[bin];
    return percents.map((percent) => {
      while (seen < (percent * count) / 100 && seen < count) seen += bins[++bin];
      return middleOf(bin);
    });
  }

  /** The samples below each of the rising bounds and not below the one before, going by the bins' middles. */
  countsBelow(boundsNs: readonly Nanos[]): number[] {
    const { bins } = this;
    let bin = this.count > 0 ? binOf(this.minNs) : 0;
    return boundsNs.map((boundNs) => {
      let count = 0;
      for (; bin < bins.length && middleOf(bin) < boundNs; bin++) count += bins[bin];
      return count;
    });
  }

  private widen(length: number): void {
    const { bins } = this;
    this.bins = new Float64Array(length);
    this.bins.set(bins);
  }
}
portable(Latencies);

function binOf(latencyNs: Nanos): number {
  if (latencyNs >= 2 ** 31) return binOf(Math.floor(latencyNs / 2 ** 16)) + 16 * BINS_PER_OCTAVE;
  const droppedBits = Math.max(0, 31 - Math.clz32(latencyNs) - BIN_BITS);
  return (droppedBits << BIN_BITS) + (latencyNs >> droppedBits);
}

function middleOf(bin: number): Nanos {
  const droppedBits = (bin >> BIN_BITS) - 1;
  if (droppedBits <= 0) return bin;
  return (BINS_PER_OCTAVE + (bin % BINS_PER_OCTAVE) + 0.5) * 2 ** droppedBits;
}
