/** fio's `latency_ns`, `latency_us` and `latency_ms`: the percentage of I/Os by the bound that their clat is below. */
import { MICROSECOND, MILLISECOND, NEVER } from "../engine/time.js";
import type { Latencies } from "../model/workload/latency.js";
import type { JobResult } from "./result.js";

const BOUNDS = [2, 4, 10, 20, 50, 100, 250, 500, 750, 1000];

export function latencyBuckets(
  latencies: Latencies,
): Pick<JobResult, "latency_ns" | "latency_us" | "latency_ms"> {
  const keysAndBounds = (unitNs: number): [string, number][] =>
    BOUNDS.map((bound) => [`${bound}`, bound * unitNs]);
  const rows = [
    ...[1, MICROSECOND, MILLISECOND].flatMap(keysAndBounds),
    ["2000", 2000 * MILLISECOND] as const,
    [">=2000", NEVER] as const,
  ];
  const counts = latencies.countsBelow(rows.map(([, boundNs]) => boundNs));
  const shares = rows.map(([key], row) => [key, (100 * counts[row]) / Math.max(1, latencies.count)]);
  return {
    latency_ns: Object.fromEntries(shares.slice(0, BOUNDS.length)),
    latency_us: Object.fromEntries(shares.slice(BOUNDS.length, 2 * BOUNDS.length)),
    latency_ms: Object.fromEntries(shares.slice(2 * BOUNDS.length)),
  };
}
