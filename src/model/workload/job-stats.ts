/** What one fio thread counts. */
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";
import type { Request } from "../block/request.js";
import type { WorkClock } from "../cpu/usage.js";
import { Latencies, type LatencyData } from "./latency.js";
import { type RateData, RateSamples, SAMPLE_NS } from "./throughput.js";

export interface DirectionData {
  readonly bytes: number;
  /** fio's slat, clat and lat: to the hand-over, from it, and both. A synchronous engine has no slat. */
  readonly submission: LatencyData;
  readonly completion: LatencyData;
  readonly total: LatencyData;
  readonly iosPerSecond: RateData;
  readonly bytesPerSecond: RateData;
}

export interface JobReport {
  /** When it stopped; absent if it was still running. */
  readonly endNs: Nanos | undefined;
  /** By `Direction`. */
  readonly directions: readonly DirectionData[];
  /** I/Os by the queue depth at their issue: 1, 2-3, 4-7, … 64 and more. */
  readonly depthCounts: readonly number[];
}

export const DEPTH_LEVELS = 7;

export class DirectionStats implements DirectionData {
  bytes = 0;
  readonly submission = new Latencies(false);
  readonly completion = new Latencies(true);
  readonly total: Latencies;
  readonly iosPerSecond = new RateSamples();
  readonly bytesPerSecond = new RateSamples();
  private nextSampleNs: Nanos = 0;

  constructor(keepsTotalPercentiles: boolean) {
    this.total = new Latencies(keepsTotalPercentiles);
  }

  /** Counts an I/O that has just been reaped. */
  count(clock: WorkClock, request: Request, completionNs: Nanos): void {
    this.bytes += request.bytes;
    this.completion.add(completionNs);
    if (clock.clockNs >= this.nextSampleNs) this.sample(clock);
  }

  merge(other: DirectionData): this {
    this.bytes += other.bytes;
    this.submission.merge(other.submission);
    this.completion.merge(other.completion);
    this.total.merge(other.total);
    this.iosPerSecond.merge(other.iosPerSecond);
    this.bytesPerSecond.merge(other.bytesPerSecond);
    return this;
  }

  private sample({ clockNs }: WorkClock): void {
    this.iosPerSecond.sample(this.completion.count, clockNs);
    this.bytesPerSecond.sample(this.bytes, clockNs);
    this.nextSampleNs = clockNs + SAMPLE_NS;
  }
}
portable(DirectionStats);

/** By `Direction`. */
export function blankStats(keepsTotalPercentiles: boolean): readonly DirectionStats[] {
  return [new DirectionStats(keepsTotalPercentiles), new DirectionStats(keepsTotalPercentiles)];
}
