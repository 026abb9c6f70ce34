/**
 * Quantities outside fio options, to and from text. Prefixes mean what the standards say (GB is 10^9,
 * GiB is 2^30), and a bare k, m or g is binary, as in the kernel. Formatting is exact, so a printed
 * scenario reads back the same.
 */
import { InputError } from "./input-error.js";
import { describeValue } from "./wording.js";

type Written = string | number;
type Units = Readonly<Record<string, number>>;

const TIME_UNITS: Units = { h: 3600e9, m: 60e9, s: 1e9, ms: 1e6, us: 1e3, ns: 1 };
const TIME_SPELLINGS: Units = {
  ...TIME_UNITS,
  d: 86400e9,
  min: 60e9,
  sec: 1e9,
  msec: 1e6,
  usec: 1e3,
  nsec: 1,
};
const COUNT_UNITS: Units = { "": 1, k: 1e3, m: 1e6, g: 1e9 };
const PREFIXES = ["k", "m", "g", "t", "p"];
const SIZE_SPELLINGS: Units = Object.fromEntries([
  ["", 1],
  ["b", 1],
  ...PREFIXES.flatMap((prefix, index) => [
    [`${prefix}b`, 1000 ** (index + 1)],
    ...["", "i", "ib"].map((suffix) => [prefix + suffix, 1024 ** (index + 1)]),
  ]),
]);
const SIZE_UNITS: Units = Object.fromEntries(
  ["PiB", "PB", "TiB", "TB", "GiB", "GB", "MiB", "MB", "KiB", "kB", "B"].map((unit) => [
    unit,
    SIZE_SPELLINGS[unit.toLowerCase()],
  ]),
);

/** `bareUnit` says what a number alone means. Without it, only 0 may stand alone. */
export function parseTime(written: Written, bareUnit?: "s" | "ns"): number {
  const { amount, unit } = split(written);
  if (unit === "" && amount > 0 && !bareUnit) {
    throw new InputError(
      `${amount} has no unit of time`,
      `write ${amount}ns, ${amount}us, ${amount}ms or ${amount}s`,
    );
  }
  const ns = scale(amount, unit.replace(/^[µμ]/, "u") || (bareUnit ?? "s"), TIME_SPELLINGS);
  if (Number.isNaN(ns)) throw notA("time", written, "200us, 50ms, 1.5s or 2m");
  if (ns > Number.MAX_SAFE_INTEGER) {
    throw new InputError(
      `${describeValue(written)} is too long`,
      "virtual time ends at 2^53 ns, or 104 days",
    );
  }
  return Math.round(ns);
}

export function parseSize(written: Written): number {
  const { amount, unit } = split(written);
  return wholeBytes(scale(amount, unit, SIZE_SPELLINGS), "size", written, "4096, 4KiB, 16GiB or 400GB");
}

/** Bytes a second. */
export function parseBandwidth(written: Written): number {
  if (/[KMGT]b(\/s|ps)|bit/.test(String(written))) {
    throw new InputError(`${describeValue(written)} is in bits`, "write bytes a second, such as 3.4GB/s");
  }
  const { amount, unit } = split(written);
  const bytes = scale(amount, unit.replace(/\s*\/\s*s(ec)?$/, ""), SIZE_SPELLINGS);
  return wholeBytes(bytes, "bandwidth", written, "800MiB/s or 3.4GB/s");
}

/** A number of things, where k and M are decimal. */
export function parseCount(written: Written): number {
  const { amount, unit } = split(written);
  const count = scale(amount, unit, COUNT_UNITS);
  if (!Number.isFinite(count)) throw notA("number", written, "5000, 250k or 1.5M");
  return count;
}

export function parsePercent(written: Written): number {
  const { amount, unit } = split(written);
  const percent = scale(amount, unit, { "": 1, "%": 1 });
  if (!Number.isFinite(percent)) throw notA("percentage", written, "50 or 50%");
  return percent;
}

export function formatTime(ns: number): string {
  return ns === 0 ? "0s" : format(ns, TIME_UNITS, (unit) => unit.endsWith("s"));
}

export function formatSize(bytes: number): string {
  return bytes === 0 ? "0B" : format(bytes, SIZE_UNITS, (unit) => !unit.includes("i"));
}

export function formatBandwidth(bytesPerSecond: number): string {
  return `${formatSize(bytesPerSecond)}/s`;
}

/** The shortest exact spelling. */
function format(value: number, units: Units, takesFraction: (unit: string) => boolean): string {
  return Object.entries(units)
    .filter(([unit, factor]) => {
      if (value % factor === 0) return true;
      return takesFraction(unit) && value > factor && value % (factor / 100) === 0 && value / factor < 1000;
    })
    .map(([unit, factor]) => `${value / factor}${unit}`)
    .reduce((best, text) => (text.length < best.length ? text : best));
}

function split(written: Written): { amount: number; unit: string } {
  const text = String(written).trim().toLowerCase();
  const digits = /^(?:0x[\da-f]+$|\+?(?:\d+(?:_\d+)*(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)/.exec(text)?.[0] ?? "";
  return {
    amount: digits ? Number(digits.replaceAll("_", "")) : Number.NaN,
    unit: text.slice(digits.length).trim(),
  };
}

function scale(amount: number, unit: string, units: Units): number {
  return Object.hasOwn(units, unit) ? amount * units[unit] : Number.NaN;
}

function wholeBytes(bytes: number, what: string, written: Written, examples: string): number {
  if (Number.isNaN(bytes)) throw notA(what, written, examples);
  if (bytes > Number.MAX_SAFE_INTEGER) {
    throw new InputError(`${describeValue(written)} is too large`, "stay below 8PiB");
  }
  return Math.round(bytes);
}

function notA(what: string, written: Written, examples: string): InputError {
  const comma = /\d,\d/.test(String(written)) ? ", with a point for decimals and no commas" : "";
  return new InputError(`${describeValue(written)} is not a ${what}`, `write it like ${examples}${comma}`);
}
