// Fits a bundled profile to its measurements, and with the Optane the host's costs too, starting from
// today's figures. It prints what it finds and changes no file. Usage: node scripts/fit.mjs PROFILE
import { MEASUREMENTS } from "../build/experiments/measurements.js";
import { compareRow, fittedBy, scenarioOf } from "../build/experiments/validate.js";
import { COSTS } from "../build/model/host-costs.js";
import { buildResult } from "../build/report/build-result.js";
import { execute } from "../build/runtime/execute.js";
import { leastSquares } from "./least-squares.mjs";

const HOST = [
  "submitPerPageNs",
  "scatterListNs",
  "timerLatencyNs",
  "switchOutNs",
  "switchInNs",
  "switchAftermathNs",
  "coldStartNs",
  "tickNs",
];
const READ = ["controller.per_page", "dies.read.mean"];
const PARTIAL_READS = ["dies.partial_reads.0.mean", "dies.partial_reads.1.mean"];
const FREE = {
  "optane-p5800x": [...HOST, ...READ, PARTIAL_READS[0], "dies.read.cv", "controller.slow_path"],
  "samsung-983-zet": [...READ, "controller.latency.mean", "controller.slow_path", "channels.bandwidth"],
  "hynix-p41": [...READ, ...PARTIAL_READS, "controller.latency.mean", "controller.wake"],
};
/** Two points of CPU count as much as one percent of IOPS. */
const CPU_WEIGHT = 0.5;
/** Shorter runs than `validate` makes, since a fit needs thousands. */
const DURATION_SHARE = 0.3;

const profile = process.argv[2];
const names = FREE[profile];
if (!names) throw new Error(`name one of ${Object.keys(FREE).join(", ")}`);
const rows = MEASUREMENTS.filter((row) => row.profile === profile && fittedBy(row) !== "no").map((row) => {
  const scenario = scenarioOf(row);
  return { row, scenario: { ...scenario, durationNs: Math.round(scenario.durationNs * DURATION_SHARE) } };
});

/** The object that holds a figure, and its key there. */
function locate(name, scenario) {
  if (name in COSTS) return [COSTS, name];
  const path = name.split(".");
  return [
    path.slice(0, -1).reduce((part, key) => part[key], scenario.hosts[0].devices[0].profile),
    path.at(-1),
  ];
}

/** Times must be whole; only a cv is below 1. */
const tidy = (value) => (value < 1 ? Number(value.toPrecision(2)) : Math.round(value));

async function errors(values) {
  const all = [];
  for (const { row, scenario } of rows) {
    for (const [index, name] of names.entries()) {
      const [holder, key] = locate(name, scenario);
      holder[key] = tidy(values[index]);
    }
    // On this thread, which alone sees the changed costs.
    const compared = compareRow(row, buildResult(scenario, await execute(scenario, { workers: 1 })));
    all.push(compared.iops_error_percent, CPU_WEIGHT * compared.cpu_error_points);
  }
  return all;
}

const start = names.map((name) => locate(name, rows[0].scenario)).map(([holder, key]) => holder[key]);
const fitted = await leastSquares(start, errors);
console.table(names.map((name, index) => ({ name, now: start[index], fitted: tidy(fitted[index]) })));
