/** CFS's constants and default tunables, as in Linux 6.1 with HZ=250. */
import { MICROSECOND, MILLISECOND, type Nanos } from "../../../engine/time.js";

export const TICK_NS: Nanos = 4 * MILLISECOND;
export const NICE_0_WEIGHT = 1024;
/** A thread that ran this recently is cache-hot, and the balancer would rather not move it. */
export const MIGRATION_COST_NS: Nanos = 500 * MICROSECOND;
/** Up to this many threads share one latency period. */
export const THREADS_PER_PERIOD = 8;

export interface Tunables {
  readonly latencyNs: Nanos;
  readonly minGranularityNs: Nanos;
  readonly wakeupGranularityNs: Nanos;
}

/** They grow with the logarithm of the CPU count (`get_update_sysctl_factor`). */
export function tunablesFor(cpuCount: number): Tunables {
  const factor = 32 - Math.clz32(Math.min(cpuCount, 8));
  return {
    latencyNs: factor * 6 * MILLISECOND,
    minGranularityNs: factor * 750 * MICROSECOND,
    wakeupGranularityNs: factor * MILLISECOND,
  };
}

/** `cpu.weight` 100 weighs as much as one thread at nice 0. */
export function sharesOfCpuWeight(cpuWeight: number): number {
  return Math.round((cpuWeight * NICE_0_WEIGHT) / 100);
}
