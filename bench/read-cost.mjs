// Prints the CPU time of one emulated read and of one bare event, as JSON. Usage: node read-cost.mjs METHOD
import { run } from "../dist/index.js";
import { bareEventNs, cpuNsOf } from "./bare-loop.mjs";
import { saturatedHosts } from "./scenarios.mjs";

const ROUNDS = 9;
const scenario = saturatedHosts({ completion: process.argv[2], duration: "500ms" });

let readNs = Number.POSITIVE_INFINITY;
let bareNs = Number.POSITIVE_INFINITY;
let result;
// The two take turns, so that both meet the machine's quiet moments. The first round also compiles.
for (let round = 0; round < ROUNDS; round++) {
  const runNs = await cpuNsOf(async () => {
    result = await run(scenario);
  });
  readNs = Math.min(readNs, runNs / result.jobs[0].read.total_ios);
  bareNs = Math.min(bareNs, await bareEventNs());
}
console.log(JSON.stringify({ readNs, bareNs, events: result.engine.events / result.jobs[0].read.total_ios }));
