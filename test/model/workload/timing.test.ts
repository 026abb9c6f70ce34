// When a job issues its I/Os. Expected values follow from fio's manual.
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../../dist/index.js";
import { Latencies } from "../../../src/model/workload/latency.js";
import { cpuPercent, emulate, errorOf, modeShare, oneHost, READER } from "../../support/emulate.js";

const FIXED_100_US = { controller: { latency: "100us" } };
const ASYNC = { ...READER, ioengine: "libaio", hipri: 0 };
const oneJob = async (job, settings = {}) =>
  (await emulate({ duration: "1s", ...settings, tenants: [job] })).jobs[0];

test.each([
  [{ rate_iops: 5000 }, 5000, 0],
  [{ rate: "8m", bs: "8k" }, 1024, 0],
  [{ rw: "randrw", rate_iops: "3000,1000" }, 3000, 1000],
  [{ rate_iops: 20_000, rate_process: "poisson" }, 20_000, 0],
])("%j gives %i reads and %i writes a second", async (options, reads, writes) => {
  const { read, write } = await oneJob({ ...READER, ...options });
  expect(errorOf(read.total_ios, reads)).toBeLessThan(0.02);
  expect(Math.abs(write.total_ios - writes)).toBeLessThanOrEqual(1);
});

test("thinktime follows every thinktime_blocks I/Os, asleep unless it is too short to sleep", async () => {
  const long = await oneJob({ ...READER, hipri: 0, thinktime: "10ms", thinktime_blocks: 10 });
  expect(errorOf(long.read.total_ios, 1000)).toBeLessThan(0.02);
  expect(cpuPercent(long)).toBeLessThan(2);
  expect((await oneJob({ ...READER, hipri: 0, thinktime: "40us" })).usr_cpu).toBeGreaterThan(80);
});

test("ramp_time comes before runtime, and is not counted", async () => {
  const { jobs, virtual_ns, device } = await emulate({
    duration: "1s",
    tenants: [{ ...READER, rate_iops: 1000, ramp_time: "100ms", runtime: "200ms" }],
  });
  expect(jobs[0].read.runtime).toBe(200);
  expect(Math.abs(jobs[0].read.total_ios - 200)).toBeLessThanOrEqual(1);
  expect(errorOf(virtual_ns, 300e6)).toBeLessThan(0.001);
  expect(errorOf(device.stat.read_ios, 300)).toBeLessThan(0.005);
});

test("the warm-up comes before the duration, and is not counted", async () => {
  const { tenant, virtual_ns, device } = await emulate({
    warmup: "100ms",
    duration: "200ms",
    tenants: [{ ...READER, rate_iops: 1000 }],
  });
  expect([tenant.read.total_ios, device.stat.read_ios, tenant.state, virtual_ns]).toEqual([
    200,
    200,
    "running",
    300e6,
  ]);
});

test.each([
  [{}, 20],
  [{ stonewall: 1 }, 40],
  [{ wait_for: "first" }, 40],
  [{ startdelay: "5ms" }, 25],
  [{ stonewall: 1, startdelay: "30ms" }, 50],
])("after a job of 20 ms, one with %j ends at %i ms", async (options, endMs) => {
  const job = { ...READER, runtime: "20ms", numjobs: 2 };
  const jobs = [
    { ...job, name: "first" },
    { ...job, ...options },
  ];
  expect(
    errorOf((await emulate({ duration: "1s", tenants: [{ jobs }] })).virtual_ns, endMs * 1e6),
  ).toBeLessThan(0.01);
});

test("group_reporting gives one entry for each group, with the mean thread's CPU", async () => {
  const job = { ...READER, numjobs: 2, group_reporting: 1, percentile_list: "50:99.999" };
  const { jobs } = await emulate({
    cpus: 6,
    tenants: [{ jobs: [{ ...job, name: "a" }, job, { ...job, name: "b", new_group: 1 }] }],
  });
  expect(jobs).toMatchObject([
    { jobname: "a", groupid: 0 },
    { jobname: "b", groupid: 1 },
  ]);
  expect(errorOf(jobs[0].read.iops, 2 * jobs[1].read.iops)).toBeLessThan(0.02);
  expect(cpuPercent(jobs[0])).toBeCloseTo(100, 0);
  expect(Object.keys(jobs[0].read.clat_ns.percentile)).toEqual(["50.000000", "99.999000"]);
});

test("iodepth keeps that many in flight, and iodepth_low drains them before refilling", async () => {
  const settings = { profile: FIXED_100_US, duration: "100ms" };
  const full = await oneJob({ ...ASYNC, iodepth: 8 }, settings);
  expect(errorOf(full.read.iops, 8 / 104e-6)).toBeLessThan(0.03);
  expect(full.iodepth_level["8"]).toBeGreaterThan(99);
  expect(full.read.lat_ns.mean).toBeCloseTo(full.read.slat_ns.mean + full.read.clat_ns.mean, 3);
  const draining = await oneJob({ ...ASYNC, iodepth: 8, iodepth_low: 1 }, settings);
  expect(draining.iodepth_level["8"]).toBeCloseTo(100 / 7, 0);
});

test("batches save switches and make an I/O wait for its batch", async () => {
  const settings = { profile: "hynix-p41", duration: "50ms" };
  const single = await oneJob({ ...ASYNC, iodepth: 8 }, settings);
  const batched = await oneJob(
    { ...ASYNC, iodepth: 8, iodepth_batch_submit: 8, iodepth_batch_complete_min: 8 },
    settings,
  );
  expect(errorOf(batched.ctx, batched.read.total_ios / 8)).toBeLessThan(0.02);
  expect(batched.read.slat_ns.mean).toBeGreaterThan(3 * single.read.slat_ns.mean);
});

test("with iodepth_batch_complete_min=0, fio never sleeps", async () => {
  const job = await oneJob(
    { ...ASYNC, iodepth: 2, iodepth_batch_complete_min: 0 },
    { profile: FIXED_100_US },
  );
  expect(job.ctx).toBe(0);
  expect(cpuPercent(job)).toBeCloseTo(100, 1);
});

test("io_uring polls with the device's method", async () => {
  const job = { ...READER, ioengine: "io_uring", iodepth: 2 };
  const [cp, pas] = [
    await oneJob(job, { profile: "hynix-p41" }),
    await oneJob(job, { profile: "hynix-p41", completion: "pas" }),
  ];
  expect(cpuPercent(cp)).toBeCloseTo(100, 1);
  expect(cpuPercent(pas)).toBeLessThan(75);
  expect(pas.read.iops).toBeGreaterThan(0.9 * cp.read.iops);
});

test("hipri_percentage polls that share", async () => {
  const { device } = await emulate({ tenants: [{ ...READER, hipri_percentage: 30 }] });
  expect(Math.abs(modeShare(device, "cp") - 0.3)).toBeLessThan(0.02);
});

test("a percentile is within 1/128 of the true one, as in fio", () => {
  const samples = fc.array(fc.integer({ min: 0, max: 2 ** 45 }), { minLength: 1 });
  fc.assert(
    fc.property(samples, fc.integer({ min: 1, max: 100 }), (samples, percent) => {
      const latencies = new Latencies(true);
      for (const sample of samples) latencies.add(sample);
      const exact = samples.toSorted((a, b) => a - b)[Math.ceil((percent * samples.length) / 100) - 1];
      expect(Math.abs(latencies.percentilesNs([percent])[0] - exact)).toBeLessThanOrEqual(exact / 128);
    }),
    { seed: 1 },
  );
});

test("a job that ends within its ramp keeps its counts, as in fio", async () => {
  expect((await oneJob({ ...READER, time_based: 0, size: "1m", ramp_time: 5 })).read.total_ios).toBe(256);
});

test.each(["lhp", "ehp", "pas"])(
  "at depth, %s sleeps only for what is left of an I/O's time",
  async (completion) => {
    const job = { ...READER, ioengine: "io_uring", iodepth: 4 };
    const hybrid = await oneJob(job, {
      profile: FIXED_100_US,
      completion,
      warmup: "210ms",
      duration: "100ms",
    });
    expect(errorOf(hybrid.read.iops, 4 / 102e-6)).toBeLessThan(0.05);
    expect(cpuPercent(hybrid)).toBeLessThan(90);
  },
);

test("a job that the warm-up swallows gets a notice", async () => {
  const notices = [];
  const tenants = [{ ...READER, name: "brief", runtime: "1ms" }];
  await run(oneHost({ warmup: "5ms", tenants }), { onNotice: (notice) => notices.push(notice) });
  expect(notices).toEqual([expect.stringMatching(/"brief" finished no I.O in the measured time/)]);
});

test("number_ios counts from the end of the ramp, as in fio", async () => {
  const job = { ...READER, time_based: 0, ramp_time: "5ms", number_ios: 1000 };
  expect((await oneJob(job)).read.total_ios).toBe(1000);
});

test("--duration shortens jobs that take turns, so that each is measured", async () => {
  const shared = [
    "--direct=1",
    "--size=1g",
    "--time_based",
    "--runtime=45",
    "--ramp_time=5",
    "--rate_iops=1000",
  ];
  const fioArguments = [...shared, "--name=first", "--name=second", "--stonewall"];
  const { jobs, virtual_ns } = await run({ fioArguments }, { duration: "1s" });
  for (const { read } of jobs) expect(errorOf(read.total_ios, 450)).toBeLessThan(0.01);
  expect(virtual_ns).toBeLessThanOrEqual(1e9);
});

test("a run stops where virtual time would no longer be exact, and says so", async () => {
  const notices = [];
  const fioArguments = ["--name=x", "--direct=1", "--size=1m", "--thinktime=1d"];
  const { jobs, virtual_ns } = await run({ fioArguments }, { onNotice: (notice) => notices.push(notice) });
  expect([jobs[0].read.total_ios, virtual_ns]).toEqual([105, Number.MAX_SAFE_INTEGER]);
  expect(notices).toEqual([expect.stringMatching(/virtual time ran out/)]);
});

test("a job has fio's samples, buckets and options", async () => {
  const settings = { profile: { controller: { latency: "60us" } }, duration: "2200ms" };
  const job = await oneJob({ ...READER, rate_iops: 1000, numjobs: 2, group_reporting: 1 }, settings);
  expect(job.read.iops_samples).toBe(8);
  expect(errorOf(job.read.iops_mean, 2000)).toBeLessThan(0.001);
  expect(errorOf(job.read.bw_min, 8000)).toBeLessThan(0.001);
  expect(job.read.iops_stddev).toBeLessThan(1);
  expect(job.latency_us).toMatchObject({ 50: 0, 100: 100, 250: 0 });
  expect(job).toMatchObject({ elapsed: 3, "job options": { rw: "randread", iodepth: "1", numjobs: "2" } });
});
