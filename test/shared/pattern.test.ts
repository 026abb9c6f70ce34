import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { IoPattern } from "../../src/model/workload/pattern/io-pattern.js";
import { readFioFile, resolveJobs } from "../../src/scenario/fio/index.js";
import { Direction } from "../../src/scenario/job.js";
import { take, threadsOf } from "../model/workload/pattern/jobs.js";

interface Reported {
  jobname: string;
  read: [ios: number, bytes: number];
  write: [ios: number, bytes: number];
}

const INPUTS = fileURLToPath(new URL("../../../shared/inputs/", import.meta.url));
const expected: Record<string, Reported[] | "refused"> = JSON.parse(
  readFileSync(`${INPUTS}expected.json`, "utf8"),
);
/** The counts of paced.fio come from its clock, not from its pattern. */
const untimed = Object.keys(expected).filter((file) => expected[file] !== "refused" && file !== "paced.fio");

test.each(untimed)("%s has the I/Os that real fio counted", (file) => {
  const quiet = { notice: () => {} };
  const report: Reported[] = [];
  for (const thread of threadsOf(...resolveJobs(readFioFile(INPUTS + file, quiet), quiet))) {
    const { job, clone } = thread;
    const startsGroup = report.length === 0 || (clone === 0 && (job.new_group || job.stonewall));
    if (startsGroup || !job.group_reporting) report.push({ jobname: job.name, read: [0, 0], write: [0, 0] });
    const entry = report[report.length - 1];
    for (const { direction, bytes } of take(new IoPattern(thread, 1))) {
      const totals = direction === Direction.Read ? entry.read : entry.write;
      totals[0]++;
      totals[1] += bytes;
    }
  }
  expect(report).toEqual(expected[file]);
});
