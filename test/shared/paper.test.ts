import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MEASUREMENTS } from "../../src/experiments/measurements.js";
import { Pas } from "../../src/model/completion/pas.js";
import { OVER, plan, SETTINGS, UNDER } from "../support/methods.js";

const linesOf = (name) =>
  readFileSync(new URL(`../../../shared/reference/${name}`, import.meta.url), "utf8")
    .trim()
    .split(/\r?\n/);

test("validate carries every measured row, unchanged", () => {
  const carried = MEASUREMENTS.map(({ profile, completion, bs_kib, jobs, measured }) =>
    [profile, completion, bs_kib, jobs, measured.iops, measured.cpu_percent].join(),
  );
  expect(carried.sort()).toEqual(linesOf("dpas-fio.csv").slice(1).sort());
});

test.each([
  [0.001, 0.001, 0.08, 0.26],
  [0.001, 0.01, 0.02, 0.32],
  [0.001, 0.1, 0.01, 0.37],
  [0.01, 0.001, 0.28, 0.1],
  [0.01, 0.01, 0.09, 0.16],
  [0.01, 0.1, 0.03, 0.26],
  [0.1, 0.001, 0.53, 0.03],
  [0.1, 0.01, 0.25, 0.07],
  [0.1, 0.1, 0.12, 0.15],
])("Table 1: up %f and dn %f oversleep by %f and undersleep by %f", (up, dn, oversleep, undersleep) => {
  const pas = new Pas({
    ...SETTINGS,
    pas_d_init: 4000,
    pas_adaptive_enabled: 0,
    pas_up_init: up * 1e6,
    pas_dn_init: dn * 1e6,
  });
  const sums = { over: 0, under: 0, latency: 0 };
  for (const latencyNs of linesOf("pas-write-latencies-us.txt").map((line) => 1000 * Number(line))) {
    const { bucket, ticket, sleepNs } = plan(pas);
    pas.learnOutcome(bucket, ticket, sleepNs >= latencyNs ? OVER : UNDER);
    sums[sleepNs >= latencyNs ? "over" : "under"] += Math.abs(sleepNs - latencyNs);
    sums.latency += latencyNs;
  }
  expect(Math.abs(sums.over / sums.latency - oversleep)).toBeLessThanOrEqual(0.015);
  expect(Math.abs(sums.under / sums.latency - undersleep)).toBeLessThanOrEqual(0.015);
});
