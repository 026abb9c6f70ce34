/**
 * fio's numbers: sizes, counts, times and switches. fio stops at the first character that it does not
 * know, so that `1.5g` is one byte to it. Nobody means that, so such a value is an error here.
 */

import type { Extent } from "../job.js";
import { withCommas } from "../wording.js";
import { type Dialect, type Evaluated, evaluate, TIME_UNITS } from "./arithmetic.js";
import { LIMITS } from "./limits.js";
import type { Value } from "./value.js";

const HEX = /^[-+]?0x[\da-f]+$/i;
const NUMBER_AND_UNIT = /^([-+]?(?:\d+(?:\.\d*)?|\.\d+))(\s*)([a-zµμ]*)$/i;
const SIZE_UNIT = /^(?:([kmgtp])(ib|i|b)?|b|)$/i;

/** A whole number with an optional size suffix, which fio allows on counts as well. */
export function integer(value: Value, min = 0, max: number = LIMITS.count): number {
  const number = value.text.startsWith("(") ? Math.trunc(calculate(value, "size").number) : scaled(value);
  if (number < min || number > max) {
    const bound = number < min ? `at least ${withCommas(min)}` : `at most ${withCommas(max)}`;
    value.fail(`${value.quoted} is too ${number < min ? "small" : "large"}`, `make it ${bound}`);
  }
  // Turns -0 into 0.
  return number + 0;
}

export function bytes(value: Value): number {
  return integer(value, 0, Number.MAX_SAFE_INTEGER);
}

export function percentage(value: Value): number {
  return integer(value, 0, 100);
}

export function extent(value: Value): Extent {
  if (/^\d+z$/.test(value.text)) value.fail("zoned devices are not modelled", "give bytes or a percentage");
  if (!value.text.endsWith("%")) return { bytes: bytes(value) };
  const percent = percentage(value.piece(value.text.slice(0, -1)));
  return percent === 0 ? { bytes: 0 } : { percent };
}

/** `unit` is the option's own, for a number that has none. */
export function nanoseconds(value: Value, unit: "s" | "us", maxNs: number = LIMITS.delayNs): number {
  const { number, hasUnit } = value.text.startsWith("(") ? calculate(value, "time") : timed(value, unit);
  const ns = Math.round(hasUnit || unit === "us" ? number : number * 1e6) * 1000;
  if (ns < 0) value.fail("a time cannot be negative", "give 0 or more");
  if (ns > maxNs) value.fail(`${value.quoted} is too long`, `make it at most ${maxNs / 3600e9}h`);
  return ns + 0;
}

export function decimal(value: Value): number {
  if (value.text.startsWith("(")) return calculate(value, "size").number;
  const number = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(value.text) ? Number(value.text) : Number.NaN;
  if (!Number.isFinite(number)) value.fail(`${value.quoted} is not a number`, "write one such as 0.5");
  return number + 0;
}

/** A bare flag is on. */
export function switchedOn(value: Value): boolean {
  if (value.option.value === undefined) return true;
  if (/^[-+]?\d+$/.test(value.text) || HEX.test(value.text)) return /[1-9a-f]/i.test(value.text);
  const meant = /^(false|no|off|n)$/i.test(value.text) ? 0 : 1;
  return value.fail("fio takes only 1 for on and 0 for off", `write ${value.option.name}=${meant}`);
}

function calculate(value: Value, dialect: Dialect): Evaluated {
  return evaluate(value.text, dialect, (problem) =>
    value.fail(problem, "write numbers, units and + - * / % ^ in parentheses, such as (4*1024k)"),
  );
}

function scaled(value: Value): number {
  if (HEX.test(value.text)) return Number.parseInt(value.text, 16);
  const [, digits, gap, suffix] = NUMBER_AND_UNIT.exec(value.text) ?? notANumber(value, "4096, 64k or 2g");
  const unit = SIZE_UNIT.exec(suffix);
  if (!unit) value.fail(`"${suffix}" is not a unit of size`, "use k, m, g, t or p, or none");
  const power = unit[1] ? "kmgtp".indexOf(unit[1].toLowerCase()) + 1 : 0;
  // `KiB` is always the base that `kb_base` is not: with the default, it is 1000.
  const otherBase = value.kbBase === 1024 ? 1000 : 1024;
  const number = Number(digits) * (unit[2]?.toLowerCase() === "ib" ? otherBase : value.kbBase) ** power;
  if (digits.includes(".")) misread(value, digits, formatSize(Math.round(number), value.kbBase));
  if (gap) misread(value, digits, digits + suffix);
  return number;
}

function timed(value: Value, defaultUnit: "s" | "us"): Evaluated {
  // fio takes the x for a unit that it does not know, which leaves microseconds.
  if (HEX.test(value.text)) return { number: Number.parseInt(value.text, 16), hasUnit: true };
  const [, digits, gap, suffix] = NUMBER_AND_UNIT.exec(value.text) ?? notANumber(value, "30s, 500ms or 20us");
  const unit = TIME_UNITS.get(suffix.toLowerCase() || defaultUnit);
  if (!unit) value.fail(`"${suffix}" is not a unit of time that fio knows`, "use us, ms, s, m, h or d");
  const us = Math.round(Number(digits) * unit);
  if (digits.includes(".")) misread(value, digits, formatTime(us * 1000));
  if (gap) misread(value, digits, digits + suffix);
  return { number: us, hasUnit: true };
}

export function formatSize(count: number, kbBase = 1024): string | number {
  for (let power = 5; power > 0 && count !== 0; power--) {
    if (count % kbBase ** power === 0) return `${count / kbBase ** power}${"kmgtp"[power - 1]}`;
  }
  return count;
}

export function formatTime(ns: number): string {
  if (ns % 1e9 === 0) return `${ns / 1e9}s`;
  return ns % 1e6 === 0 ? `${ns / 1e6}ms` : `${ns / 1e3}us`;
}

function misread(value: Value, digits: string, meant: string | number): never {
  const stop = digits.includes(".") ? "the decimal point" : "the space";
  return value.fail(`fio stops reading ${value.quoted} at ${stop}`, `write ${meant}`);
}

function notANumber(value: Value, examples: string): never {
  const problem = value.text === "" ? "a number is missing" : `${value.quoted} is not a number`;
  if (/^["'“‘]/.test(value.text)) value.fail(problem, "drop the quotes");
  if (value.text.endsWith("%")) value.fail(problem, "drop the %");
  if (/^\$\w/.test(value.text)) value.fail(problem, `write a variable as \${${value.text.slice(1)}}`);
  if (/^\d\w*\s*[-+*/^]\s*\d/.test(value.text)) value.fail(problem, "arithmetic goes in parentheses");
  return value.fail(problem, `write one such as ${examples}`);
}
