/** The tables, on small real runs. */
import { stripVTControlCharacters } from "node:util";
import { compare, run, type ScenarioInput } from "hostemu";
import { expect, test } from "vitest";
import { formatComparison } from "../../src/report/terminal/comparison.js";
import { bandwidth, count, share, time } from "../../src/report/terminal/figures.js";
import { shownName, widthOf } from "../../src/report/terminal/names.js";
import { formatResult } from "../../src/report/terminal/result.js";
import { coloured, paintFor, plain } from "../../src/report/terminal/style.js";

const get = { name: "get", rw: "randread", size: "256k", direct: 1, ioengine: "pvsync2", hipri: 1 };

async function report(scenario: ScenarioInput): Promise<string> {
  return formatResult(await run(scenario, { workers: 1 }), plain);
}

test("figures have three digits, and rounding carries into the next unit", () => {
  expect([0, 999, 12.34, 999_499, 999_500].map(count)).toEqual(["0", "999", "12.3", "999k", "1.00M"]);
  expect([850, 9996, 999_600, 2e9].map(time)).toEqual(["850 ns", "10.0 µs", "1.00 ms", "2.00 s"]);
  expect([512, 2 ** 20, 1.5 * 2 ** 30].map(bandwidth)).toEqual(["512 B/s", "1.00 MiB/s", "1.50 GiB/s"]);
  expect([0, 1, 99_999, 100_000].map((part) => share(part, 1e5))).toEqual(["-", "<0.1%", "99.9%", "100%"]);
});

test("a name is inert, and a long one keeps both its ends", () => {
  expect(shownName("a\x1b[2J\n")).toBe("a\\u001b[2J\\u000a");
  expect(shownName(`web${"x".repeat(80)}-17`)).toMatch(/^webx+…x+-17$/);
  expect(shownName("漢".repeat(40)).length).toBeLessThanOrEqual(13);
});

test("colour is for a terminal without NO_COLOR, and changes no text", async () => {
  expect(paintFor({ isTTY: true }, {})).toBe(coloured);
  expect(paintFor({ isTTY: true }, { NO_COLOR: "1" })).toBe(plain);
  expect(paintFor({}, {})).toBe(plain);
  const result = await run({
    hosts: [{ tenants: [{ jobs: [get] }] }],
    expect: [{ metric: "cpu", above: 1 }],
  });
  expect(stripVTControlCharacters(formatResult(result, coloured))).toBe(formatResult(result, plain));
});

test("a row holds the tenant's own figures, and its writes have a row of their own", async () => {
  const result = await run({ hosts: [{ tenants: [{ name: "db", jobs: [{ ...get, rw: "randrw" }] }] }] });
  const [, reads, writes] = formatResult(result, plain).split("\n");
  const { read, usr_cpu, sys_cpu } = result.hosts[0].tenants[0];
  const latencies = ["50.000000", "99.000000", "99.900000"].map((key) => read.clat_ns.percentile?.[key] ?? 0);
  const figures = [count(read.iops), bandwidth(read.bw_bytes), ...latencies.map(time)];
  expect(reads.split(/ {2,}/)).toEqual(["db", "read", ...figures, `${(usr_cpu + sys_cpu).toFixed(1)}%`]);
  expect(writes).toMatch(/^ +write /);
});

test("a lone tenant's jobs are shown, with clones folded and missing percentiles explained", async () => {
  const jobs = [
    { ...get, numjobs: 3 },
    { ...get, name: "scan", percentile_list: "99" },
  ];
  const text = await report({ hosts: [{ tenants: [{ jobs }] }] });
  expect(text).toMatch(/^ {2}get ×3 +read /m);
  expect(text).toMatch(/^ {2}scan +read .*\/s +- +[\d.]+ .s +- /m);
  expect(text).toContain("percentile_list");
});

test("of hundreds of tenants, the starved, the slowest and the failed expectation are shown", async () => {
  const text = await report({
    duration: "1s",
    hosts: [
      { name: "web", count: 200, tenants: [{ name: "app", jobs: [{ ...get, number_ios: 2 }] }] },
      { name: "big", tenants: [{ name: "slow", jobs: [{ ...get, bs: "256k" }] }] },
      { name: "idle", tenants: [{ name: "late", jobs: [{ ...get, startdelay: 5 }] }] },
    ],
    expect: [{ metric: "total_ios", above: 0 }],
  });
  const lines = text.split("\n");
  expect(lines.length).toBeLessThan(50);
  expect(lines[1]).toMatch(/^idle\/late +none +0 /);
  expect(lines[2]).toMatch(/^big\/slow /);
  expect(text).toContain("Showing 16 of 202 tenants");
  expect(text).toMatch(/verdict\nidle\/late .* FAILED/);
});

test("the longest names and claims still fit in 100 columns", async () => {
  const name = "n".repeat(60);
  const scenario: ScenarioInput = {
    hosts: [{ name, count: 2, devices: [{ profile: "samsung-983-zet" }], tenants: [{ name, jobs: [get] }] }],
    expect: [
      { metric: "write.clat_ns.percentile.99.900000", above: "1.11us", below: "2.22ms" },
      { metric: "read.bw_bytes", above: "1.11MiB/s", below: "2.22GiB/s" },
    ],
  };
  const texts = [await report(scenario), formatComparison(await compare(scenario, { workers: 1 }), 1, plain)];
  expect(texts.flatMap((text) => text.split("\n")).filter((line) => widthOf(line) > 100)).toEqual([]);
});
