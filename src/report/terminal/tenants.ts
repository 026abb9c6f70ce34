/** A run's first table: what each tenant got and, for a lone tenant such as a fio file, each of its jobs. */
import type { JobResult, Result, WorkResult } from "../result.js";
import { ABSENT } from "./figures.js";
import { shownName } from "./names.js";
import { capped, type Row, type Table } from "./table.js";
import {
  CPU_TITLE,
  cpuCell,
  LATENCY_TITLES,
  latencyCells,
  type NamedTenant,
  rateCells,
  tailNs,
  tenantsOf,
} from "./work.js";

const MOST_SHOWN = 16;
const MOST_THROTTLED_SHOWN = 3;
const JOB_NAME_COLUMNS = 18;
const DIRECTIONS = ["read", "write"] as const;

export function tenantTable(result: Result): Table {
  const tenants = tenantsOf(result);
  const { shown, notes } = capped(tenants, {
    most: MOST_SHOWN,
    rank: ({ tenant }) => tailNs(tenant),
    which: "tenants: those with the worst p99",
  });
  const jobs = jobRows(tenants.length === 1 ? result.jobs : []);
  const total = shown.length < tenants.length ? totalRows(tenants) : [];
  return {
    labels: [jobs.rows.length > 0 ? "tenant, job" : "tenant", "I/O"],
    figures: ["IOPS", "bandwidth", ...LATENCY_TITLES, CPU_TITLE],
    rows: [...shown.flatMap(({ name, tenant }) => workRows(name, [tenant])), ...jobs.rows, ...total],
    notes: [...notes, ...jobs.notes, ...throttlingNotes(shown)],
  };
}

function workRows(name: string, parts: readonly WorkResult[]): Row[] {
  const directions = directionsOf(parts);
  if (directions.length === 0) {
    return [[name, "none", "0", ABSENT, ...LATENCY_TITLES.map(() => ABSENT), cpuCell(parts)]];
  }
  return directions.map((direction, index) => {
    const ios = parts.map((part) => part[direction]);
    const cells = [direction, ...rateCells(ios), ...latencyCells(ios)];
    return index === 0 ? [name, ...cells, cpuCell(parts)] : ["", ...cells];
  });
}

function totalRows(tenants: readonly NamedTenant[]): Row[] {
  const parts = tenants.map(({ tenant }) => tenant);
  return directionsOf(parts).map((direction, index) => [
    { text: index === 0 ? `sum of all ${parts.length}` : "", tone: "strong" },
    direction,
    ...rateCells(parts.map((part) => part[direction])),
  ]);
}

function directionsOf(parts: readonly WorkResult[]): ("read" | "write")[] {
  return DIRECTIONS.filter((direction) => parts.some((part) => part[direction].total_ios > 0));
}

function jobRows(entries: readonly JobResult[]): { rows: Row[]; notes: string[] } {
  const jobs = foldClones(entries);
  if (jobs.length < 2) return { rows: [], notes: [] };
  const { shown, notes } = capped(jobs, {
    most: MOST_SHOWN,
    rank: (clones) => clones.reduce((worst, clone) => Math.max(worst, tailNs(clone)), 0),
    which: "jobs: those with the worst p99",
  });
  const rows = shown.flatMap((clones) => {
    const name = shownName(clones[0].jobname, JOB_NAME_COLUMNS);
    return workRows(`  ${name}${clones.length > 1 ? ` ×${clones.length}` : ""}`, clones);
  });
  if (shown.some((clones) => clones.length > 1)) {
    notes.push("×N is N threads: their summed rates, and the latencies of the slowest.");
  }
  if (rows.some((row) => row[1] !== "none" && row.includes(ABSENT))) {
    notes.push(`"${ABSENT}" is a percentile that the job's percentile_list or clat_percentiles leaves out.`);
  }
  return { rows, notes };
}

function foldClones(entries: readonly JobResult[]): JobResult[][] {
  const jobs: JobResult[][] = [];
  for (const entry of entries) {
    const last = jobs.at(-1);
    if (last?.[0].jobname === entry.jobname && last[0].groupid === entry.groupid) last.push(entry);
    else jobs.push([entry]);
  }
  return jobs;
}

/** Throttling explains figures that would otherwise look like a fault. */
function throttlingNotes(tenants: readonly NamedTenant[]): string[] {
  const throttled = tenants.filter(({ tenant }) => tenant.cpu_stat.nr_throttled > 0);
  if (throttled.length > MOST_THROTTLED_SHOWN) return [`cpu.max throttled ${throttled.length} of these.`];
  return throttled.map(
    ({ name, tenant: { cpu_stat } }) =>
      `cpu.max throttled ${name} in ${cpu_stat.nr_throttled} of ${cpu_stat.nr_periods} periods.`,
  );
}
