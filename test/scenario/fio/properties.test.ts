import fc from "fast-check";
import { expect, test } from "vitest";
import { describeJob, JOB_OPTIONS, readFioArguments, resolveJobs } from "../../../src/scenario/fio/index.js";
import { InputError } from "../../../src/scenario/input-error.js";
import { jobWith, resolve, section, withoutOrigins } from "./support.js";

const quiet = { env: {}, notice() {} };

const count = (min: number, max: number) => fc.integer({ min, max }).map(String);
const size = fc.oneof(
  fc.integer({ min: 1, max: 64 }).map((sectors) => `${sectors * 512}`),
  count(1, 64).map((kib) => `${kib}k`),
);
const time = fc
  .tuple(count(0, 900), fc.constantFrom("", "us", "ms", "s", "m"))
  .map((parts) => parts.join(""));
const joined = (part: fc.Arbitrary<string>, separator: string, minLength: number, maxLength: number) =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(separator));
const byDirection = (part: fc.Arbitrary<string>) =>
  fc.oneof(
    joined(part, ",", 1, 3),
    part.map((text) => `,${text}`),
    part.map((text) => `${text},`),
  );
const extent = fc.oneof(
  count(1, 99).map((mib) => `${mib}m`),
  count(1, 100).map((percent) => `${percent}%`),
);
const splitEntry = fc.tuple(size, fc.oneof(count(0, 25), fc.constant(""))).map((parts) => parts.join("/"));
const oneOf = (words: string) => fc.constantFrom(...words.split(" "));
const onOrOff = count(0, 1);

const VALUES: Record<string, fc.Arbitrary<string>> = {
  name: oneOf("a b"),
  device: oneOf("nvme1n1"),
  filename: oneOf("a a:b c\\:/d /dev/nvme0n1"),
  filename_format: oneOf("f.$filenum"),
  directory: oneOf("/mnt x:y"),
  nrfiles: count(1, 4),
  filesize: joined(size, "-", 1, 2),
  size: extent,
  io_size: extent,
  offset: extent,
  offset_increment: extent,
  offset_align: size,
  rw: oneOf("read write:4k rw read:-8k readwrite randread randwrite:8 randrw"),
  rw_sequencer: oneOf("sequential identical"),
  rwmixread: count(0, 100),
  rwmixwrite: count(0, 100),
  percentage_random: byDirection(count(1, 100)),
  bs: byDirection(size),
  bsrange: byDirection(joined(size, "-", 2, 2)),
  bssplit: byDirection(joined(splitEntry, ":", 1, 4)),
  blockalign: byDirection(size),
  number_ios: count(0, 1e9),
  loops: count(0, 5),
  file_service_type: oneOf("random random:3 sequential roundrobin:2"),
  random_distribution: oneOf(
    "random zipf pareto:1e-7 normal:9:0.5 zoned:60/10:40/,100/5 zoned_abs:50/1m:50/3000",
  ),
  random_generator: oneOf("lfsr tausworthe64"),
  randseed: fc.bigInt(0n, 2n ** 64n - 1n).map(String),
  rate: byDirection(size),
  rate_process: oneOf("linear poisson"),
  thinktime: time,
  thinktime_spin: time,
  thinktime_blocks: count(0, 9),
  thinktime_blocks_type: oneOf("issue complete"),
  runtime: time,
  ramp_time: time,
  startdelay: joined(time, "-", 1, 2),
  ioengine: oneOf("sync psync pvsync pvsync2 libaio io_uring"),
  hipri_percentage: count(1, 100),
  iodepth: count(1, 70),
  iodepth_batch_submit: count(0, 99),
  iodepth_batch_complete_min: count(0, 99),
  iodepth_batch_complete_max: count(0, 99),
  iodepth_low: count(0, 99),
  numjobs: count(1, 9),
  cpus_allowed: joined(oneOf("0 1 2-5 7 4-9"), ",", 1, 3),
  cpumask: count(1, 2 ** 31),
  cpus_allowed_policy: oneOf("shared split"),
  nice: count(-20, 19),
  percentile_list: joined(oneOf("50 99 99.99 100"), ":", 1, 4),
};
const SWITCHES = `time_based norandommap randrepeat allrandrepeat rate_ignore_thinktime hipri stonewall
  new_group group_reporting clat_percentiles lat_percentiles`;
for (const name of SWITCHES.split(/\s+/)) VALUES[name] = onOrOff;

const validOptions = fc
  .record(VALUES, { requiredKeys: [] })
  .map((values) => Object.entries(values).map(([name, value]) => `${name}=${value}`))
  .chain((options) => fc.shuffledSubarray(options))
  .map((options) => `filesize=1g ${options.join(" ")}`);

function written(options: Record<string, string | number>): string[] {
  return Object.entries(options).map(([name, value]) => `${name}=${value}`);
}

test("a described job reads back as itself, from a scenario and from a command line", () => {
  fc.assert(
    fc.property(validOptions, (options) => {
      const job = jobWith(options);
      const described = written(describeJob(job));
      const argv = described.map((option) => `--${option}`);
      expect(resolveJobs([section(described.join(" "))], quiet)).toStrictEqual([job]);
      expect(withoutOrigins(resolveJobs(readFioArguments(argv, quiet), quiet))).toEqual(
        withoutOrigins([job]),
      );
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("what only fits beside another job or without a rate reads back too", () => {
  const { jobs } = resolve("rate_iops=100,200", "wait_for=job0 rate_iops=,5");
  const sections = jobs.map((job) => section(written(describeJob(job)).join(" ")));
  expect(resolveJobs(sections, quiet)).toStrictEqual(jobs);
});

test("any value gives a job of finite numbers, or an error with a place and a fix", () => {
  const names = JOB_OPTIONS.filter(({ support }) => support === "modelled").map(({ name }) => name);
  const fragment = oneOf(
    "0 1 4k 512 99999999999999999999 - , : / % ( ) . ^ * 0x e k ms \\ zipf: zoned: read:",
  );
  const value = fc.oneof(joined(fragment, "", 0, 6), fc.string({ maxLength: 6 }));
  fc.assert(
    fc.property(fc.constantFrom(...names), value, (name, text) => {
      const job = section("direct=1 size=1g");
      job.options.push({ name, value: text, origin: { file: "inline", line: 3 } });
      let jobs: unknown;
      try {
        jobs = resolveJobs([job], quiet);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        expect(error).toMatchObject({ fix: expect.any(String), origin: { file: "inline" } });
        return;
      }
      expect(JSON.parse(JSON.stringify(jobs))).toStrictEqual(jobs);
    }),
    { seed: 1, numRuns: 4000 },
  );
});
