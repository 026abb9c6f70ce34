import { expect, test } from "vitest";
import { readFioArguments, resolveJobs } from "../../../src/scenario/fio/index.js";
import { errorOf, type Reading, readText, save, withoutOrigins } from "./support.js";

function read(line: string, ...files: string[]): Reading {
  const notices: string[] = [];
  const notice = (text: string) => notices.push(text);
  const argv = [...line.split(" "), ...files];
  return { jobs: resolveJobs(readFioArguments(argv, { env: {}, notice }), { notice }), notices };
}

const BASE = "--direct=1 --size=1m";

test.each([
  "--name=a --direct=1 --size=1m --rw=randread --nice=-5 --time_based",
  "--name a --direct 1 --size 1m --time_based --rw randread --nice -5",
  "-direct=1 -size 1m -rw=randread -nice=-5 -time_based=1 -name=a",
  "fio --nam=a --direct=1 --siz=1m --readw=randread --nic=-5 --time_b",
])("%s is the same job as its file", (line) => {
  const file = readText("[a]\ndirect=1\nsize=1m\nrw=randread\nnice=-5\ntime_based");
  expect(withoutOrigins(read(line).jobs)).toEqual(withoutOrigins(file.jobs));
});

test("options before the first --name, and after --name=global, are global", () => {
  const { jobs } = read(`${BASE} --name=a --loops=2 --name=global --nice=3 --name=b`);
  expect(jobs.map(({ name, loops, nice }) => [name, loops, nice])).toEqual([
    ["a", 2, 0],
    ["b", 1, 3],
  ]);
});

test("kb_base counts only for the arguments after it", () => {
  expect(read(`--name=a ${BASE} --kb_base=1000 --io_size=1m`).jobs[0]).toMatchObject({
    size: { bytes: 2 ** 20 },
    io_size: { bytes: 1e6 },
  });
});

test("the first job file gets the global arguments, and the next starts afresh behind a stonewall", () => {
  const file = (names: string) => save({ "job.fio": `[global]\ndirect=1\nsize=1m\n${names}` });
  const { jobs } = read("--rw=write", file("[a]"), file("[b]\n[c]"));
  expect(jobs.map(({ name, rw, stonewall }) => [name, rw, stonewall])).toEqual([
    ["a", "write", false],
    ["b", "read", true],
    ["c", "read", false],
  ]);
});

test("--section chooses among the jobs of arguments and files", () => {
  const { jobs } = read(`${BASE} --section=b -x d --name=a --name=b`, save({ "job.fio": "[c]\n[d]" }));
  expect(jobs.map(({ name }) => name)).toEqual(["b", "d"]);
});

test("the command's own flags share the one notice", () => {
  const { notices } = read(`--output-format json --name=a ${BASE} --thread --eta=never --minimal --readonly`);
  expect(notices).toEqual([
    "ignored, with no effect on the result: thread, --output-format, --eta, --minimal (--json FILE saves the result)",
  ]);
});

test.each([
  ["", /no job to run\n.*--name=/],
  ["--name=a --iodept_=4", /^--iodept_: there is no such option\n.*did you mean --iodepth\?/],
  ["--name=a --io=4", /short for several options/],
  ["--name=a --bs", /^--bs: it has no value/],
  ["--name=a --direct --bs=4k", /write --direct=1/],
  ["--name=a --bs=4q", /^--bs: bs=4q: /],
  ["--name=a --time_based 1", /write --time_based=1/],
  ["--name=a rw=read", /write --rw=read/],
  ["--name=a –rw=read", /typographic dash/],
  ["--name=a --rw=write --readonly", /--readonly forbids/],
  ["--name=a --parse-only", /hostemu check/],
  ["--name=a --trigger=reboot", /never run/],
  ["--name=a -- --absent", /no file --absent/],
])("%j is refused", (line, message) => {
  expect(errorOf(() => read(`${BASE} ${line}`.trim())).message).toMatch(message);
});
