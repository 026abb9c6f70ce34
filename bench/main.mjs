// Measures each speed and memory target and prints it beside the target. docs/performance.md has the method.
import { spawnSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { saturatedHosts, TRIVIAL } from "./scenarios.mjs";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

function node(args, input) {
  const startMs = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { wallMs: performance.now() - startMs, stdout, stderr };
}

/** The whole command, in a process of its own. */
function hostemu(scenario, ...flags) {
  const command = [pathOf("../dist/cli/main.js"), "run", "-", "--json", "-", ...flags];
  const { wallMs, stdout, stderr } = node(
    ["-r", pathOf("peak-memory.cjs"), ...command],
    JSON.stringify(scenario),
  );
  return { wallMs, peakMiB: Number(stderr.split("\n").at(-1)) / 1024, engine: JSON.parse(stdout).engine };
}

/** The least of each measure, taken in turns. */
function bestOf(rounds, ...measures) {
  const samples = Array.from({ length: rounds }, () => measures.map((measure) => measure()));
  return measures.map((_, index) => Math.min(...samples.map((round) => round[index])));
}

function show(name, figure, target = "", isMet = true) {
  const verdict = target && (isMet ? "met" : "MISSED");
  console.log(`${name.padEnd(28)}${figure.padEnd(54)}${target.padEnd(18)}${verdict}`.trimEnd());
}

function readCost(completion) {
  const { readNs, bareNs, events } = JSON.parse(node([pathOf("read-cost.mjs"), completion]).stdout);
  const detail = `${readNs.toFixed(0)} ns over ${bareNs.toFixed(1)} ns; ${events.toFixed(1)} events`;
  show(
    `one read, ${completion}`,
    `${(readNs / bareNs).toFixed(1)} bare events (${detail})`,
    "at most 20",
    readNs / bareNs <= 20,
  );
}

function scaling() {
  const scenario = saturatedHosts({ duration: "10s", count: 2 });
  const [one, two] = bestOf(
    3,
    ...["1", "2"].map((workers) => () => hostemu(scenario, "--workers", workers).wallMs / 1000),
  );
  show(
    "two hosts, two workers",
    `${(one / two).toFixed(2)} times as fast (${one.toFixed(1)} s, ${two.toFixed(1)} s)`,
    "at least 1.7",
    one / two >= 1.7,
  );
}

function memory() {
  const [short, long] = ["1s", "10s"].map((duration) => hostemu(saturatedHosts({ duration })).peakMiB);
  const figure = `${(long / short).toFixed(2)} times the peak (${short.toFixed(0)} MiB, ${long.toFixed(0)} MiB)`;
  show("ten times the duration", figure, "at most 1.1", long / short <= 1.1);
}

function startUp() {
  const [bare, trivial] = bestOf(
    10,
    () => node(["-e", "0"]).wallMs,
    () => hostemu(TRIVIAL).wallMs,
  );
  const limitMs = 5 * bare + 300;
  show(
    "a trivial run",
    `${trivial.toFixed(0)} ms (node -e 0: ${bare.toFixed(0)} ms)`,
    `at most ${limitMs.toFixed(0)} ms`,
    trivial <= limitMs,
  );
}

function actorPlacement() {
  const { wall_ms, windows } = hostemu(
    saturatedHosts({ duration: "200ms" }),
    "--workers",
    "2",
    "--placement",
    "actor",
  ).engine;
  show(
    "actor placement, 2 workers",
    `${(wall_ms / 200).toFixed(0)} s a virtual second; ${((1000 * wall_ms) / windows).toFixed(0)} µs a window`,
  );
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
readCost("dpas");
readCost("int");
scaling();
memory();
startUp();
actorPlacement();
