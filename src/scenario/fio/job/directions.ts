/** Many options take a value for reads, for writes and for trims, with commas between them. */
import { Direction, type JobPattern, type PerDirection } from "../../job.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";

/** By `rw` alone: unlike the layout, the checks count a direction whose share of the mix is 0. */
export function directionsOf({ rw }: Pick<JobPattern, "rw">): Direction[] {
  if (rw.endsWith("rw")) return [Direction.Read, Direction.Write];
  return [rw.endsWith("read") ? Direction.Read : Direction.Write];
}

/** One value serves both directions. A blank, as in `,4m` or `4m,`, leaves its direction as it was. */
export function byDirection<T>(
  value: Value,
  parse: (piece: Value) => T,
  before: PerDirection<T>,
  separators = ",",
): PerDirection<T> {
  const pieces = value.split(separators);
  if (pieces.length > 3 || pieces.every(({ text }) => text === "")) {
    value.fail("it takes one value, or one each for reads, writes and trims", "write READ,WRITE");
  }
  if (/^\d{1,3}(,\d{3})+$/.test(value.text) && /,0/.test(value.text)) {
    value.fail("fio takes a comma to part reads from writes", `write ${value.text.replaceAll(",", "")}`);
  }
  const [read, write] = pieces.map((piece) => (piece.text === "" ? undefined : parse(piece)));
  return [read ?? before[0], (pieces.length === 1 ? read : write) ?? before[1]];
}

/** For a plain number, fio takes a colon or a dash for the comma. */
export function numbersByDirection(
  settings: Settings,
  name: string,
  parse: (piece: Value) => number,
  byDefault: number,
): PerDirection<number> {
  let numbers: PerDirection<number> = [byDefault, byDefault];
  for (const value of settings.all(name)) {
    const separators = value.text.startsWith("-") ? "," : ",:-";
    numbers = byDirection(value, parse, numbers, separators);
  }
  return numbers;
}
