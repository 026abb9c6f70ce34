/** A scenario's `expect`, each with its value, its bound and the verdict. */
import type { ExpectResult, Result } from "../result.js";
import { bandwidth, count, percent, size, time } from "./figures.js";
import { nameOnHost, shownName } from "./names.js";
import { type Cell, capped, type Table } from "./table.js";

const MOST_SHOWN = 12;
const METRIC_COLUMNS = 20;

const FORMATS: Record<ExpectResult["unit"], (value: number) => string> = {
  ns: time,
  percent,
  bytes: size,
  "bytes/s": bandwidth,
  count,
  "count/s": count,
};

export function expectationTable(result: Result): Table {
  const failures = result.expect.filter(({ held }) => !held).length;
  const { shown, notes } = capped(result.expect, {
    most: MOST_SHOWN,
    rank: ({ held }) => Number(!held),
    which: `expectations, failures first; ${failures} failed`,
  });
  return {
    labels: ["tenant", "expected"],
    figures: ["value", "verdict"],
    rows: shown.map((expectation) => [
      subjectOf(expectation, result),
      claimOf(expectation),
      valueCell(expectation),
      verdictCell(expectation),
    ]),
    notes,
  };
}

export function subjectOf({ host, tenant }: ExpectResult, { hosts }: Result): string {
  return nameOnHost(host, tenant, hosts.length);
}

export function claimOf({ metric, unit, above, below }: ExpectResult): string {
  const name = shownName(metric, METRIC_COLUMNS);
  const format = FORMATS[unit];
  if (below === undefined) return `${name} > ${format(above ?? 0)}`;
  return `${above === undefined ? "" : `${format(above)} < `}${name} < ${format(below)}`;
}

export function valueCell({ value, unit }: ExpectResult): string {
  return value === null ? "no I/O" : FORMATS[unit](value);
}

export function verdictCell({ held }: { readonly held: boolean }): Cell {
  return held ? { text: "held", tone: "good" } : { text: "FAILED", tone: "bad" };
}
