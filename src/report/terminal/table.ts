/** Lays out tables and the notes under them, within the width that a report may take. */
import { widthOf } from "./names.js";
import type { Paint, Tone } from "./style.js";

const REPORT_COLUMNS = 100;

export type Cell = string | { readonly text: string; readonly tone: Tone };
/** A row without cells is a blank line. */
export type Row = readonly Cell[];

export interface Table {
  /** Titles of the columns of words, which come first and align left. */
  readonly labels: readonly string[];
  /** Titles of the columns of numbers, which align right. */
  readonly figures: readonly string[];
  readonly rows: readonly Row[];
  readonly notes?: readonly string[];
}

/** Nothing, for a table without rows. */
export function formatTable({ labels, figures, rows, notes = [] }: Table, paint: Paint): string {
  if (rows.length === 0) return "";
  const header: Row = [...labels, ...figures].map((text) => ({ text, tone: "strong" }));
  const all = [header, ...rows];
  const widths = header.map((_, column) => Math.max(...all.map((row) => widthOf(textOf(row[column] ?? "")))));
  const formatCell = (cell: Cell, column: number): string => {
    const padding = " ".repeat(widths[column] - widthOf(textOf(cell)));
    const text = typeof cell === "string" ? cell : paint(cell.text, cell.tone);
    return column < labels.length ? text + padding : padding + text;
  };
  const lines = all.map((row) => row.map(formatCell).join("  ").trimEnd());
  return [...lines, ...notes.flatMap(wrap).map((line) => paint(line, "faint"))].join("\n");
}

/** Groups of rows, apart from each other, each named in its first row alone. */
export function blocks(groups: readonly { readonly name: string; readonly rows: readonly Row[] }[]): Row[] {
  return groups.flatMap(({ name, rows }, group) => [
    ...(group > 0 ? [[]] : []),
    ...rows.map((row, index) => [index === 0 ? name : "", ...row]),
  ]);
}

export function joinSections(sections: readonly string[]): string {
  return `${sections.filter((section) => section !== "").join("\n\n")}\n`;
}

export function wrap(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last === undefined || widthOf(`${last} ${word}`) > REPORT_COLUMNS) lines.push(word);
    else lines[lines.length - 1] = `${last} ${word}`;
  }
  return lines;
}

export interface Cap<Item> {
  readonly most: number;
  /** Of too many items, those that rank highest are shown. */
  readonly rank: (item: Item) => number;
  /** Such as "tenants: those with the worst p99". */
  readonly which: string;
}

export function capped<Item>(
  items: readonly Item[],
  { most, rank, which }: Cap<Item>,
): { shown: readonly Item[]; notes: string[] } {
  if (items.length <= most) return { shown: items, notes: [] };
  return {
    shown: items.toSorted((first, second) => rank(second) - rank(first)).slice(0, most),
    notes: [`Showing ${most} of ${items.length} ${which}. --json has them all.`],
  };
}

function textOf(cell: Cell): string {
  return typeof cell === "string" ? cell : cell.text;
}
