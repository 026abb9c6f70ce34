/** Defaults and fix-ups, as fio 3.33 documents them or was seen to apply them. */
import { describe, expect, test } from "vitest";
import { canPoll, resolveJobs } from "../../../src/scenario/fio/index.js";
import { errorOf, jobWith, resolve, section } from "./support.js";

const fixed = (bytes: number) => ({ min: bytes, max: bytes, split: [] });
const bare = (options: string, name?: string) => resolveJobs([section(options, name)], { notice() {} })[0];

test("a job has fio's defaults", () => {
  expect(jobWith("")).toMatchObject({
    rw: "read",
    bs: [fixed(4096), fixed(4096)],
    ioengine: "psync",
    iodepth: 1,
    numjobs: 1,
    nrfiles: 1,
    loops: 1,
    rwmixread: 50,
    randrepeat: true,
    norandommap: false,
    hipri: false,
    cpus_allowed: [],
    clat_percentiles: true,
  });
});

test.each([
  ["readwrite=readwrite blocksize=8k timeout=3", { rw: "rw", bs: [fixed(8192), fixed(8192)], runtime: 3e9 }],
  ["rw=read:8k", { rw_skip: 8192, rw_run: 1 }],
  ["rw=read:-8k", { rw_skip: -8192 }],
  ["rw=randread:8", { rw_skip: 0, rw_run: 8 }],
  ["rwmixread=70 rwmixwrite=10", { rwmixread: 90 }],
  ["rwmixwrite=10 rwmixread=70", { rwmixread: 70 }],
  ["bs=8k,16k,64k", { bs: [fixed(8192), fixed(16_384)] }],
  ["bs=,8k", { bs: [fixed(4096), fixed(8192)] }],
  ["bs=64k bs=8k,", { bs: [fixed(8192), fixed(65_536)] }],
  ["bs=8k bsrange=,16k-1k", { bs: [fixed(8192), { min: 1024, max: 16_384, split: [] }] }],
  ["rate=,4m", { rate: [0, 4 * 2 ** 20] }],
  ["rate=1m rate=0 rate_iops=5", { rate: [0, 0], rate_iops: [5, 5] }],
  ["thinktime=5 thinktime_spin=9", { thinktime_spin: 5000 }],
  ["startdelay=1-500ms", { startdelay: { min: 5e8, max: 1e9 } }],
  ["loops=0", { loops: 1 }],
  ["time_based", { time_based: true, runtime: 0 }],
  ["randseed=0xffffffffffffffff", { randseed: "18446744073709551615", randrepeat: true }],
  ["rw=randread ba=512", { blockalign: [512, 512], norandommap: true }],
  ["rw=read ba=512", { blockalign: [0, 0], norandommap: false }],
  ["random_distribution=zipf", { random_distribution: { kind: "zipf", parameter: 1.1 }, norandommap: true }],
  ["random_distribution=normal:20:0.25", { random_distribution: { parameter: 20, center: 0.25 } }],
  ["nrfiles=2 file_service_type=random:4", { file_service_type: "random", file_service_run: 4 }],
  ["cpus_allowed=8,0-2,1", { cpus_allowed: [0, 1, 2, 8] }],
  ["cpus_allowed=7 cpumask=0x5", { cpus_allowed: [0, 2] }],
  ["percentile_list=99.9:50", { percentile_list: [50, 99.9] }],
  ["direct=0 buffered=0 ioengine=mmap ioengine=aio", { ioengine: "libaio" }],
  ["filename=a filename=c\\:/x:y nrfiles=9", { filename: ["c:/x", "y"], nrfiles: 2 }],
  ["device=nvme1n1 name=other", { device: "nvme1n1", name: "other" }],
])("%s", (options, expected) => {
  expect(jobWith(options)).toMatchObject(expected);
});

test("blank shares of a split divide what is left", () => {
  const [reads, writes] = jobWith("bssplit=4k/50:1k/:32k,8k").bs;
  expect(reads).toMatchObject({ min: 1024, max: 32_768 });
  expect(reads.split.map(({ percent }) => percent)).toEqual([50, 25, 25]);
  expect(writes.split).toEqual([{ bytes: 8192, percent: 100 }]);
});

test("zones may differ between reads and writes", () => {
  expect(jobWith("random_distribution=zoned:80/20:20/,100/10").random_distribution).toEqual({
    kind: "zoned",
    zones: [
      [
        { access: 80, size: 20 },
        { access: 20, size: 80 },
      ],
      [{ access: 100, size: 10 }],
    ],
  });
});

test("a bs that an earlier range beats gets a notice", () => {
  const { jobs, notices } = resolve("bsrange=1k-2k bs=8k");
  expect(jobs[0].bs[0].max).toBe(2048);
  expect(notices).toEqual([expect.stringMatching(/bs=8k has no effect/)]);
});

describe("engines", () => {
  test.each([
    ["ioengine=libaio iodepth=24", [24, 1, 1, 1, 24]],
    ["ioengine=libaio iodepth=8 iodepth_batch=0 iodepth_batch_complete=4 iodepth_low=99", [8, 8, 4, 4, 8]],
    ["ioengine=libaio iodepth=8 iodepth_batch_complete_min=0 iodepth_batch_complete_max=99", [8, 1, 0, 8, 8]],
    ["ioengine=io_uring iodepth=24 iodepth_batch=0", [32, 24, 1, 1, 24]],
    ["ioengine=psync iodepth=32 iodepth_batch=8 iodepth_batch_complete=8", [1, 1, 1, 1, 1]],
  ])("%s gives the depth, batches and low mark %j", (options, depths) => {
    const job = jobWith(options);
    expect([
      job.iodepth,
      job.iodepth_batch_submit,
      job.iodepth_batch_complete_min,
      job.iodepth_batch_complete_max,
      job.iodepth_low,
    ]).toEqual(depths);
  });

  test("a depth that the engine changes gets a notice", () => {
    expect(resolve("iodepth=32").notices).toEqual([expect.stringMatching(/iodepth=32 is 1 in effect/)]);
  });

  test.each([
    ["pvsync2", true],
    ["io_uring", true],
    ["libaio", false],
    ["psync", false],
  ])("hipri with %s: %s", (engine, polls) => {
    const { jobs, notices } = resolve(`hipri ioengine=${engine}`);
    expect([canPoll(engine), jobs[0].hipri]).toEqual([polls, polls]);
    expect(notices).toEqual(polls ? [] : [expect.stringMatching(/cannot poll/)]);
  });

  test("buffered I/O, which is the default, says to add direct=1", () => {
    expect(errorOf(() => bare("size=1m")).message).toMatch(/not modelled yet\n {2}fix: add direct=1/);
  });
});

describe("size", () => {
  test("a device needs none, even one that only the job's name gives", () => {
    expect(bare("direct=1 filename=/dev/nvme0n1")).not.toHaveProperty("size");
    expect(bare("direct=1", "/dev/nvme1n1").filename).toEqual(["/dev/nvme1n1"]);
  });

  test.each(["", "filename=data", "size=0", "size=50%"])("a file with %j has none", (options) => {
    expect(errorOf(() => bare(`direct=1 ${options}`)).fix).toMatch(/size=1g/);
  });
});

test.each([
  ["size=1k", /less than one block/],
  ["bs=4KiB", /4000 bytes.*multiples of 512.*\n.*KiB is 1000/],
  ["offset=100", /multiples of 512/],
  ["rate=1m rate_iops=,5", /both rate and rate_iops/],
  ["rw=randtrim", /trim is not modelled yet/],
  ["ioengine=mmap", /not modelled yet\n.*direct=1/],
  ["ioengine=anon", /not modelled yet/],
  ["ioengine=rbd", /not modelled/],
  ["ioengine=iouring", /did you mean io_uring/],
  ["bssplit=4k/70:8k/70", /add up to 140/],
  ["random_distribution=zipf:1", /not 1/],
  ["random_distribution=zoned:60/10", /add up to 60/],
  ["nrfiles=2 file_service_type=zipf", /skewed/],
  ["percentile_list=50,99", /colons/],
  ["nice=20", /at most 19/],
  ["wait_for=job0", /no earlier job/],
  ["numjobs=0", /at least 1/],
  ["numjobs=1000000000", /at most 4,096/],
  ["iodepth=65537", /at most 65,536/],
  ["bs=2g", /at most 1,073,741,824/],
  ["nrfiles=1g", /at most 65,536/],
  ["nrfiles=65536 numjobs=17", /250,000 files/],
  ["ioengine=libaio iodepth=64k numjobs=65", /I\/Os in flight/],
  ["cpus_allowed=0-99999999999", /at most 4,095/],
  ["cpus_allowed=3-1", /write 1-3/],
])("%s is refused", (options, message) => {
  const error = errorOf(() => resolve(options));
  expect(error.message).toMatch(message);
  expect(error.origin?.line).toBeGreaterThan(2);
});

test("a job may wait for exactly one earlier job", () => {
  expect(resolve("", "wait_for=job0").jobs[1].wait_for).toBe("job0");
  expect(errorOf(() => resolve("name=a", "name=a", "wait_for=a")).problem).toMatch(/several earlier jobs/);
});

test("threads are counted over all jobs", () => {
  expect(errorOf(() => resolve("numjobs=4000", "numjobs=100")).problem).toMatch(/4,096 threads/);
});
