/** Fields that carry a unit. Each takes its least and greatest value, in ns or bytes. */
import { InputError } from "../input-error.js";
import { formatBandwidth, formatSize, formatTime, parseBandwidth, parseSize, parseTime } from "../units.js";
import { describeValue } from "../wording.js";
import { scalar } from "./fields.js";

function quantity(
  what: string,
  parse: (value: string | number) => number,
  format: (value: number) => string,
) {
  return (min = 0, max = Number.MAX_SAFE_INTEGER) =>
    scalar(what, { type: ["string", "number"] }, (value) => {
      const amount = parse(value);
      if (amount < min)
        throw new InputError(`${describeValue(value)} is too small`, `write at least ${format(min)}`);
      if (amount > max)
        throw new InputError(`${describeValue(value)} is too large`, `write at most ${format(max)}`);
      return amount;
    });
}

export const time = quantity("a time such as 200us", parseTime, formatTime);
/** A time whose bare number is in seconds, like fio's `runtime`. */
export const runTime = quantity("a time such as 2s", (value) => parseTime(value, "s"), formatTime);
export const size = quantity("a size such as 16GiB", parseSize, formatSize);
export const bandwidth = quantity("a bandwidth such as 3.4GB/s", parseBandwidth, formatBandwidth);
