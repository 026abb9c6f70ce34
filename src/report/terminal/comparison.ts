/** The completion methods side by side: a block for each tenant, device and expectation, a row a method. */
import { MILLISECOND } from "../../engine/time.js";
import type { Comparison } from "../comparison.js";
import { busiest, DEVICE_TITLES, devicesOf, modeCells, profileCell } from "./devices.js";
import { claimOf, subjectOf, valueCell, verdictCell } from "./expectations.js";
import { ABSENT, time } from "./figures.js";
import type { Paint } from "./style.js";
import { blocks, type Cell, capped, formatTable, joinSections, type Table } from "./table.js";
import { CPU_TITLE, cpuCell, LATENCY_TITLES, latencyCells, rateCells, tailNs, tenantsOf } from "./work.js";

const MOST_TENANTS = 6;
const MOST_DEVICES = 2;
const MOST_EXPECTATIONS = 4;
/** A smaller change than this gets no colour. */
const NOTABLE_CHANGE = 0.02;

type Runs = Comparison["comparison"];

/** `wallMs` is for all the runs, which may have overlapped. */
export function formatComparison({ comparison: runs }: Comparison, wallMs: number, paint: Paint): string {
  const tables = [tenantTable(runs), deviceTable(runs), expectationTable(runs)];
  const times = runs.map(({ result }) => result.virtual_ns);
  const span = [...new Set([Math.min(...times), Math.max(...times)].map(time))].join(" to ");
  const footer = `${runs.length} runs of ${span} of virtual time in ${time(wallMs * MILLISECOND)}`;
  return joinSections([...tables.map((table) => formatTable(table, paint)), paint(footer, "faint")]);
}

function tenantTable(runs: Runs): Table {
  const { shown, notes } = capped(byMethod(runs.map(({ result }) => tenantsOf(result))), {
    most: MOST_TENANTS,
    rank: (versions) => Math.max(...versions.map(({ tenant }) => tailNs(tenant))),
    which: "tenants: those with the worst p99",
  });
  if (shown.some(([{ tenant }]) => tenant.read.total_ios > 0 && tenant.write.total_ios > 0)) {
    notes.push("Reads and writes are counted together.");
  }
  const groups = shown.map((versions) => ({
    name: versions[0].name,
    rows: versions.map(({ tenant }, method) => {
      const [iops, bandwidth] = rateCells([tenant.mixed]);
      const ratio = ratioCell(tenant.mixed.iops, versions[0].tenant.mixed.iops);
      const latencies = latencyCells([tenant.mixed]);
      return [runs[method].completion, iops, ratio, bandwidth, ...latencies, cpuCell([tenant])];
    }),
  }));
  return {
    labels: ["tenant", "method"],
    figures: ["IOPS", `vs ${runs[0].completion}`, "bandwidth", ...LATENCY_TITLES, CPU_TITLE],
    rows: blocks(groups),
    notes,
  };
}

function deviceTable(runs: Runs): Table {
  const cap = busiest(MOST_DEVICES);
  const devices = byMethod(runs.map(({ result }) => devicesOf(result)));
  const { shown, notes } = capped(devices, { ...cap, rank: ([first]) => cap.rank(first) });
  const groups = shown.map((versions) => ({
    name: versions[0].name,
    rows: versions.map(({ device }, method) => [
      method === 0 ? profileCell(device) : "",
      ...modeCells(device),
    ]),
  }));
  return { ...DEVICE_TITLES, rows: blocks(groups), notes };
}

function expectationTable(runs: Runs): Table {
  const { shown, notes } = capped(byMethod(runs.map(({ result }) => result.expect)), {
    most: MOST_EXPECTATIONS,
    rank: (versions) => versions.filter(({ held }) => !held).length,
    which: "expectations: those that failed most",
  });
  const groups = shown.map((versions) => ({
    name: subjectOf(versions[0], runs[0].result),
    rows: versions.map((expectation, method) => [
      method === 0 ? claimOf(expectation) : "",
      runs[method].completion,
      valueCell(expectation),
      verdictCell(expectation),
    ]),
  }));
  return {
    labels: ["tenant", "expected", "method"],
    figures: ["value", "verdict"],
    rows: blocks(groups),
    notes,
  };
}

function ratioCell(iops: number, baseline: number): Cell {
  if (baseline === 0) return ABSENT;
  const ratio = iops / baseline;
  const text = `${ratio.toFixed(2)}×`;
  return Math.abs(ratio - 1) < NOTABLE_CHANGE ? text : { text, tone: ratio > 1 ? "good" : "bad" };
}

/** From each run's list of items to each item's list of versions. */
function byMethod<Item>(lists: readonly (readonly Item[])[]): Item[][] {
  return lists[0].map((_, index) => lists.map((list) => list[index]));
}
