/** The reader alone, against what fio 3.33 did with the sample job files. */
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { readFioFile, resolveJobs } from "../../src/scenario/fio/index.js";
import { InputError } from "../../src/scenario/input-error.js";
import type { Job } from "../../src/scenario/job.js";

type Counts = [ios: number, bytes: number];
type Reported = { jobname: string; read: Counts; write: Counts };

const INPUTS = fileURLToPath(new URL("../../../shared/inputs/", import.meta.url));
const expected: Record<string, Reported[] | "refused"> = JSON.parse(
  readFileSync(`${INPUTS}expected.json`, "utf8"),
);

function read(file: string): Job[] {
  const quiet = { notice() {} };
  return resolveJobs(readFioFile(INPUTS + file, quiet), quiet);
}

/** The jobs that fio's report has an entry for. */
function reported(jobs: Job[]): Job[] {
  return jobs.flatMap((job, index) => {
    if (!job.group_reporting) return Array<Job>(job.numjobs).fill(job);
    return index === 0 || job.new_group || job.stonewall ? [job] : [];
  });
}

test.each(Object.entries(expected))("%s is refused, or has fio's jobs and block sizes", (file, entries) => {
  if (entries === "refused") return expect(() => read(file)).toThrow(InputError);
  const jobs = reported(read(file));
  expect(jobs.map(({ name }) => name)).toEqual(entries.map(({ jobname }) => jobname));
  for (const [index, { read, write }] of entries.entries()) {
    const [ios, bytes] = read[0] > 0 ? read : write;
    expect(jobs[index].bs[read[0] > 0 ? 0 : 1].min).toBe(bytes / ios);
  }
});

test("each way to write a size holds as many blocks as fio read", () => {
  const blocks = read("units.fio").map(({ size, filesize, bs }) =>
    Math.floor((size && "bytes" in size ? size.bytes : (filesize?.min ?? 0)) / bs[0].min),
  );
  expect(blocks).toEqual((expected["units.fio"] as Reported[]).map((entry) => entry.read[0]));
});
