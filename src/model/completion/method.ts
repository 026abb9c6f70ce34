/** How a thread learns that its polled (`hipri`) I/O is complete. Each CPU has one method for each device. */
import type { Nanos } from "../../engine/time.js";
import type { Direction } from "../../scenario/job.js";
import type { QueueSettings } from "../../scenario/scenario.js";

/** Numbered as in `switch_stat`. `Pas` stands for every method's sleep-then-poll. */
export const enum Mode {
  Int,
  Cp,
  Pas,
  Ol,
}

export const enum Outcome {
  /** The first poll after the sleep finds the I/O complete. */
  Over,
  Under,
}

export interface IoPlan {
  readonly bucket: number;
  /** `Int`, which it starts as, waits for an interrupt. The others poll. */
  mode: Mode;
  /** The timer sleep before polling; it starts as 0, for none. */
  sleepNs: Nanos;
  /** Any 32-bit integer, which `learnOutcome` gets back. */
  ticket: number;
}

export interface CompletionMethod {
  /** For `switch_stat`. */
  readonly mode: Mode;
  /** Fills in the plan of an I/O that is being submitted. */
  plan(io: IoPlan): void;
  /** An I/O that its thread slept for has completed. They come in the order of the completion ring. */
  learnOutcome?(bucket: number, ticket: number, outcome: Outcome): void;
  /** An I/O that it planned was found complete, `ioTimeNs` after its submission. */
  learnTime?(bucket: number, ioTimeNs: Nanos): void;
}

export interface MethodContext {
  readonly nowNs: Nanos;
  /** This CPU's threads that are in their timer sleep, or wait for the CPU after it. */
  readonly sleeperCount: number;
  readonly pollStats: DeviceIoTimes;
}

/** I/O times over all the CPUs of a device. */
export interface DeviceIoTimes {
  add(bucket: number, ioTimeNs: Nanos): void;
  /** Over the last 100 ms epoch that had samples; 0 before the first. */
  meanNs(bucket: number): Nanos;
}

export type MethodClass = new (settings: QueueSettings, context: MethodContext) => CompletionMethod;

export const BUCKET_COUNT = 16;

/** A pair of buckets for each power of two of sectors, up to 128 (`blk_mq_poll_stats_bkt`). */
export function bucketOf(direction: Direction, bytes: number): number {
  return direction + 2 * Math.min(7, 31 - Math.clz32(bytes >> 9));
}
