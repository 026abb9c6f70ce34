/**
 * Whether one CPU should pull from another, and how much: `find_busiest_group` and
 * `calculate_imbalance`, where each group is a single CPU.
 */
import type { CpuView } from "./cpu-view.js";
import { CAPACITY, PullKind } from "./messages.js";

/** `imbalance_pct`. */
export const IMBALANCE = 1.17;

export interface Pull {
  readonly kind: PullKind;
  readonly amount: number;
}

function isSaturated(view: CpuView): boolean {
  return view.utilisation * IMBALANCE > CAPACITY;
}

/** `source` has at least two runnable threads. `meanLoad` is over the CPUs that could take them. */
export function pullBetween(target: CpuView, source: CpuView, meanLoad: number): Pull | undefined {
  if (target.isIdle || (isSaturated(source) && !isSaturated(target))) {
    const amount = (source.runningCount - target.runningCount) >> 1;
    return amount > 0 ? { kind: PullKind.Threads, amount } : undefined;
  }
  if (!isSaturated(source) || target.load >= meanLoad) return undefined;
  if (target.runningCount > 1 && source.load <= IMBALANCE * target.load) return undefined;
  const amount = Math.floor(Math.min(source.load - meanLoad, meanLoad - target.load));
  return amount > 0 ? { kind: PullKind.Load, amount } : undefined;
}
