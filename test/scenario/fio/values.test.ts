/** Figures for plain values are those that `fio --parse-only --debug=parse` prints in fio 3.33. */
import { describe, expect, test } from "vitest";
import { errorOf, jobWith, resolve } from "./support.js";

describe("sizes", () => {
  test.each([
    ["8192", 8192, 8192],
    ["8192b", 8192, 8192],
    ["010000", 10_000, 10_000],
    ["0x2a00", 10_752, 10_752],
    ["8k", 8192, 8000],
    ["8KB", 8192, 8000],
    ["8Ki", 8192, 8000],
    ["8KiB", 8000, 8192],
    ["3m", 3_145_728, 3_000_000],
    ["2GiB", 2e9, 2 ** 31],
    ["1t", 2 ** 40, 1e12],
    ["1p", 2 ** 50, 1e15],
  ])("%s is %d bytes, and %d with kb_base=1000", (text, byDefault, decimal) => {
    expect(jobWith(`io_size=${text}`).io_size).toEqual({ bytes: byDefault });
    expect(jobWith(`io_size=${text} kb_base=1000`).io_size).toEqual({ bytes: decimal });
  });

  test("counts take suffixes too", () => {
    expect(jobWith("rate_iops=10k").rate_iops).toEqual([10_240, 10_240]);
  });

  test("an extent may be a percentage", () => {
    expect(jobWith("offset=25% io_size=50%")).toMatchObject({
      offset: { percent: 25 },
      io_size: { percent: 50 },
    });
  });
});

describe("times", () => {
  test("each option has its own unit", () => {
    expect(jobWith("runtime=5 ramp_time=5 startdelay=5 thinktime=5 thinktime_spin=2")).toMatchObject({
      runtime: 5e9,
      ramp_time: 5e9,
      startdelay: { min: 5e9, max: 5e9 },
      thinktime: 5000,
      thinktime_spin: 2000,
    });
  });

  test.each([
    ["5us", 5e3],
    ["5msec", 5e6],
    ["5S", 5e9],
    ["5m", 300e9],
    ["1h", 3600e9],
    ["1d", 86_400e9],
    ["0x10", 16e3],
  ])("%s is %d ns", (text, ns) => {
    expect(jobWith(`runtime=${text}`).runtime).toBe(ns);
  });

  test("a runtime that means for ever stays an exact number", () => {
    expect(jobWith("runtime=9999999999").runtime).toBe(100 * 86_400e9);
  });
});

describe("arithmetic", () => {
  test.each([
    ["(1+2*3)", 7],
    ["((1+2)*3)", 9],
    ["(10-3-2)", 5],
    ["(7/2*2)", 6],
    ["(7.0/2*2)", 7],
    ["(2^3^2)", 512],
    ["(2*7%4)", 6],
    ["(-2+5)", 3],
    ["(2*3k)", 6144],
    ["(1m+4k)", 1_052_672],
    ["(1m/(4k))", 256],
    ["(1m/4k)", 2 ** 28],
    ["(2+2)k", 4096],
    ["(0x10*1kib)", 16_000],
    ["(1.5k)", 1536],
  ])("%s is %d", (text, number) => {
    expect(jobWith(`number_ios=${text}`).number_ios).toBe(number);
  });

  test("in a time, m is minutes and a bare number has the option's unit", () => {
    expect(jobWith("runtime=(1m+30s) ramp_time=(2*3) thinktime=(2*3)")).toMatchObject({
      runtime: 90e9,
      ramp_time: 6e9,
      thinktime: 6000,
    });
  });

  test("a minus inside parentheses does not part a range", () => {
    expect(jobWith("bsrange=(8k-4k)-(2*8k)").bs[0]).toEqual({ min: 4096, max: 16_384, split: [] });
  });
});

test.each([
  ["size=1.5g", /decimal point/, /write 1536m/],
  ["runtime=0.5", /decimal point/, /write 500ms/],
  ["runtime=5min", /not a unit of time/, /us, ms, s, m/],
  ["size=4q", /not a unit of size/, /k, m, g/],
  ["size=4096*4", /not a number/, /parentheses/],
  ['size="1g"', /not a number/, /quotes/],
  ["size=$SIZE", /not a number/, /\$\{SIZE\}/],
  ["size=9999p", /too large/, /at most/],
  ["size=-1", /too small/, /at least 0/],
  ["size=4z", /zoned/, /bytes/],
  ["rate_iops=10,000", /comma/, /write 10000/],
  ["rwmixread=70%", /not a number/, /drop the %/],
  ["direct=true", /only 1/, /direct=1/],
  ["norandommap=no", /only 1/, /norandommap=0/],
  ["direct", /no value/, /direct=1/],
  ["rw=RandRead", /not one of/, /did you mean randread/],
  ["size=(1/0)", /divides by zero/, /parentheses/],
  ["size=(1+", /ends too soon/, /parentheses/],
  ["size=(9^9^9)", /not a finite number/, /parentheses/],
  [`size=${"(".repeat(4000)}1${")".repeat(4000)}`, /nests more than 64/, /parentheses/],
])("%# a value that fio would misread or refuse gets its cause and a fix", (option, problem, fix) => {
  const error = errorOf(() => resolve(option));
  expect(error.problem).toMatch(problem);
  expect(error.fix).toMatch(fix);
  expect(error.origin).toEqual({ file: "inline", line: 3 });
});
