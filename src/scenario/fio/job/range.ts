/** fio's ranges: `4k-64k` or `4k:64k`, in either order. A single value is a range too. */
import type { Value } from "../value.js";

export interface Range {
  readonly min: number;
  readonly max: number;
}

export function range(value: Value, parse: (end: Value) => number): Range {
  const ends = value.text.startsWith("-") ? [value] : value.split("-:");
  if (ends.length > 2) value.fail("a range has two ends", "write LOW-HIGH");
  const numbers = ends.map((end) => parse(end));
  return { min: Math.min(...numbers), max: Math.max(...numbers) };
}
