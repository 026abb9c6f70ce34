/** A job's threads: how many, where they run, what they wait for and how they are reported. */

import type { Job, JobEngine, JobFiles, JobPacing, JobPattern } from "../../job.js";
import { DEFAULT_PERCENTILES } from "../../job.js";
import { LIMITS } from "../limits.js";
import { decimal, integer, switchedOn } from "../numbers.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";

type JobThreads = Omit<Job, keyof (JobFiles & JobPattern & JobPacing & JobEngine) | "name" | "origin">;

export function readThreads(settings: Settings): JobThreads {
  const cpus = settings.among("cpus_allowed", "cpumask").at(-1);
  return {
    numjobs: settings.read("numjobs", (value) => integer(value, 1, LIMITS.threads)) ?? 1,
    cpus_allowed: cpus ? (cpus.spec.name === "cpumask" ? cpuMask : cpuList)(cpus.value) : [],
    cpus_allowed_policy:
      settings.read("cpus_allowed_policy", (value) => value.oneOf(["shared", "split"])) ?? "shared",
    nice: settings.read("nice", (value) => integer(value, -20, 19)) ?? 0,
    stonewall: settings.read("stonewall", switchedOn) ?? false,
    wait_for: settings.last("wait_for")?.text,
    new_group: settings.read("new_group", switchedOn) ?? false,
    group_reporting: settings.read("group_reporting", switchedOn) ?? false,
    percentile_list: settings.read("percentile_list", percentiles) ?? DEFAULT_PERCENTILES,
    clat_percentiles: settings.read("clat_percentiles", switchedOn) ?? true,
    lat_percentiles: settings.read("lat_percentiles", switchedOn) ?? false,
  };
}

function cpuList(value: Value): number[] {
  const allowed = new Uint8Array(LIMITS.cpus);
  let highest = 0;
  for (const piece of value.piece(value.text.replace(/,$/, "")).split(",")) {
    if (!/^\d+(\s*-\s*\d+)?$/.test(piece.text)) {
      value.fail(`${piece.quoted} is not a CPU or a range of CPUs`, "write a list such as 0-3,8");
    }
    const [first, last = first] = piece.split("-").map((cpu) => integer(cpu, 0, LIMITS.cpus - 1));
    if (first > last) value.fail(`${piece.quoted} holds no CPU`, `write ${last}-${first}`);
    allowed.fill(1, first, last + 1);
    highest = Math.max(highest, last);
  }
  return [...allowed.subarray(0, highest + 1).keys()].filter((cpu) => allowed[cpu]);
}

function cpuMask(value: Value): number[] {
  const mask = integer(value, 1, 2 ** 32 - 1);
  return [...Array(32).keys()].filter((cpu) => (mask >>> cpu) & 1);
}

function percentiles(value: Value): number[] {
  if (value.text.includes(",")) {
    value.fail("fio stops reading at a comma", "put colons between percentiles, as in 50:99:99.9");
  }
  const list = value.split(":").map(decimal);
  if (list.length > LIMITS.percentiles) {
    value.fail(`it has more than ${LIMITS.percentiles} percentiles`, "drop some");
  }
  const outside = list.find((percentile) => percentile <= 0 || percentile > 100);
  if (outside !== undefined) value.fail(`${outside} is no percentile`, "keep them above 0, up to 100");
  return [...new Set(list)].sort((a, b) => a - b);
}
