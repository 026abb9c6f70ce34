/** The columns that describe a tenant's or a job's I/O, shared by a run's table and a comparison's. */
import type { DirectionResult, Result, TenantResult, WorkResult } from "../result.js";
import { ABSENT, bandwidth, count, percent, time } from "./figures.js";
import { nameOnHost } from "./names.js";

const PERCENTILES = [50, 99, 99.9];

export const LATENCY_TITLES = PERCENTILES.map((percentile) => `p${percentile}`);
export const CPU_TITLE = "CPU/thread";

export interface NamedTenant {
  readonly name: string;
  readonly tenant: TenantResult;
}

export function tenantsOf({ hosts }: Result): NamedTenant[] {
  return hosts.flatMap((host) =>
    host.tenants.map((tenant) => ({ name: nameOnHost(host.name, tenant.name, hosts.length), tenant })),
  );
}

export function rateCells(parts: readonly DirectionResult[]): [iops: string, bandwidth: string] {
  const sum = (field: "iops" | "bw_bytes"): number => parts.reduce((total, part) => total + part[field], 0);
  return [count(sum("iops")), bandwidth(sum("bw_bytes"))];
}

/** Percentiles cannot be merged, so several parts show the worst. A job's own list may lack one. */
export function latencyCells(parts: readonly DirectionResult[]): string[] {
  return PERCENTILES.map((percentile) => {
    const values = parts.flatMap((part) => percentileOf(part, percentile) ?? []);
    return values.length === 0 ? ABSENT : time(values.reduce((worst, value) => Math.max(worst, value)));
  });
}

export function cpuCell(parts: readonly WorkResult[]): string {
  return percent(parts.reduce((sum, part) => sum + part.usr_cpu + part.sys_cpu, 0) / parts.length);
}

/** For ranking. To have finished no I/O at all is worse than any latency. */
export function tailNs({ read, write }: WorkResult): number {
  if (read.total_ios + write.total_ios === 0) return Number.MAX_VALUE;
  return Math.max(...[read, write].map((part) => percentileOf(part, 99) ?? 0));
}

function percentileOf({ clat_ns }: DirectionResult, percentile: number): number | undefined {
  return clat_ns.percentile?.[percentile.toFixed(6)];
}
