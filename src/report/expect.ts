/** Judges a scenario's `expect` on one tenant. A latency is fio's clat, as in the table, unless it says lat_ns. */
import type { Expectation, Metric } from "../scenario/scenario.js";
import type { ExpectResult } from "./result.js";
import type { WorkTotals } from "./work-totals.js";

const UNITS: Record<Metric["kind"], ExpectResult["unit"]> = {
  percentile: "ns",
  mean: "ns",
  max: "ns",
  "lat_ns.mean": "ns",
  "lat_ns.max": "ns",
  iops: "count/s",
  bw_bytes: "bytes/s",
  total_ios: "count",
  io_bytes: "bytes",
  cpu: "percent",
  usr_cpu: "percent",
  sys_cpu: "percent",
  ctx: "count",
};

export function judge(
  { metric, below, above }: Expectation,
  host: string,
  tenant: string,
  totals: WorkTotals,
): ExpectResult {
  const value = measure(metric, totals);
  const held =
    value !== null && (below === undefined || value < below) && (above === undefined || value > above);
  const bounds = { ...(below === undefined ? {} : { below }), ...(above === undefined ? {} : { above }) };
  return { host, tenant, metric: metric.text, unit: UNITS[metric.kind], ...bounds, value, held };
}

function measure(metric: Metric, totals: WorkTotals): number | null {
  if (!("direction" in metric)) {
    const work = totals.describe();
    return metric.kind === "cpu" ? work.usr_cpu + work.sys_cpu : work[metric.kind];
  }
  const stats = totals.directions[metric.direction];
  const latency = (valueNs: number): number | null => (stats.total.count > 0 ? valueNs : null);
  switch (metric.kind) {
    case "percentile":
      return stats.total.count > 0 ? stats.completion.percentilesNs([metric.percentile])[0] : null;
    case "mean":
      return latency(stats.completion.meanNs());
    case "max":
      return latency(stats.completion.maxNs);
    case "lat_ns.mean":
      return latency(stats.total.meanNs());
    case "lat_ns.max":
      return latency(stats.total.maxNs);
    default:
      return totals.describeDirection(stats)[metric.kind];
  }
}
