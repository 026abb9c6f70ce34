// Expected shares follow from the kernel's weight table and cgroup v2's definitions.
import { expect, test } from "vitest";
import { cpuPercent, emulate, errorOf, HOG, pinnedTo, READER } from "../../support/emulate.js";

const cpusUsed = ({ cpu_stat }, { virtual_ns }) => (1000 * cpu_stat.usage_usec) / virtual_ns;
const limited = (limit, job) => ({ cgroup: { "cpu.max": limit }, jobs: [job] });

test.each([
  [1, 820],
  [5, 335],
  [-5, 3121],
])("against nice 0, nice %i gets the share of weight %i", async (nice, weight) => {
  const { jobs } = await emulate({ cpus: 1, duration: "3s", tenants: [{ jobs: [HOG, { ...HOG, nice }] }] });
  expect(Math.abs(cpuPercent(jobs[1]) - (100 * weight) / (weight + 1024))).toBeLessThan(1);
  expect(cpuPercent(jobs[0]) + cpuPercent(jobs[1])).toBeCloseTo(100, 1);
});

test("tenants share by cpu.weight, whatever their threads and their nice", async () => {
  const tenants = [
    { cgroup: { "cpu.weight": 300 }, jobs: [{ ...HOG, nice: 10 }] },
    { cgroup: { "cpu.weight": 100 }, jobs: [{ ...HOG, numjobs: 5 }] },
  ];
  const result = await emulate({ cpus: 1, duration: "3s", tenants });
  expect(cpusUsed(result.tenants[0], result)).toBeCloseTo(0.75, 1.7);
});

test("a tenant's weight is split between its CPUs", async () => {
  // Half of the wide tenant's weight meets all of the narrow one's.
  const tenants = [
    { ...HOG, numjobs: 2, ...pinnedTo("0-1") },
    { ...HOG, cpus_allowed: 0 },
  ];
  const { jobs } = await emulate({ cpus: 2, duration: "3s", tenants });
  expect(Math.abs(cpuPercent(jobs[2]) - 66.7)).toBeLessThan(1.5);
});

test("cpu.weight holds across CPUs for threads that may move", async () => {
  const tenants = [200, 100].map((weight) => ({
    cgroup: { "cpu.weight": weight },
    jobs: [{ ...HOG, numjobs: 8 }],
  }));
  const result = await emulate({ duration: "3s", tenants });
  expect(errorOf(cpusUsed(result.tenants[0], result), 8 / 3)).toBeLessThan(0.07);
});

test("two threads take turns of half the latency period, rounded up to the tick", async () => {
  // With 4 CPUs the period is 18 ms: a slice of 9 ms ends at the third tick of 4 ms.
  const { jobs } = await emulate({
    duration: "1200ms",
    tenants: [{ ...READER, numjobs: 2, cpus_allowed: 0 }],
  });
  expect(errorOf(jobs[0].read.clat_ns.percentile["99.990000"], 12e6)).toBeLessThan(0.01);
  // A thread that is still a hair behind after its turn takes a second, so there are a few switches less.
  expect(jobs[0].ctx).toBeGreaterThanOrEqual(33);
  expect(jobs[0].ctx).toBeLessThanOrEqual(50);
});

test("a thread that mostly sleeps preempts a hog when it wakes", async () => {
  const sleeper = { ...READER, hipri: 0, rate_iops: 1000 };
  const { jobs } = await emulate({
    cpus: 1,
    warmup: "100ms",
    duration: "500ms",
    tenants: [{ jobs: [sleeper, HOG] }],
  });
  expect(errorOf(jobs[0].read.iops, 1000)).toBeLessThan(0.01);
  expect(jobs[0].read.clat_ns.percentile["99.000000"]).toBeLessThan(20_000);
});

test.each([
  ["20000 100000", 1, 0.2],
  ["150000 100000", 4, 1.5],
  ["2000 10000", 2, 0.2],
])("cpu.max %s holds %i busy threads to %f CPUs", async (limit, numjobs, cpus) => {
  const result = await emulate({ duration: "3s", tenants: [limited(limit, { ...HOG, numjobs })] });
  const { nr_periods, nr_throttled, throttled_usec } = result.tenant.cpu_stat;
  expect(errorOf(cpusUsed(result.tenant, result), cpus)).toBeLessThan(0.03);
  expect(nr_throttled / nr_periods).toBeGreaterThan(0.9);
  expect(errorOf(throttled_usec, (numjobs - cpus) * 3e6)).toBeLessThan(0.1);
});

test("throttling shows in the tail of a thread that sleeps on I/O, and a roomy limit does not", async () => {
  const run = (limit) => emulate({ completion: "int", duration: "500ms", tenants: [limited(limit, READER)] });
  expect((await run("10000 100000")).tenant.read.clat_ns.max).toBeGreaterThan(60e6);
  expect((await run("90000 100000")).tenant.cpu_stat.nr_throttled).toBe(0);
});

test("threads never leave cpus_allowed", async () => {
  const { device } = await emulate({
    cpus: 8,
    completion: "pas",
    tenants: [{ ...READER, numjobs: 6, cpus_allowed: "2,5" }],
  });
  expect(device.queues.filter(({ ios }) => ios > 0).map(({ cpus }) => cpus)).toEqual([[2], [5]]);
});

test("the balancer gives a CPU that falls idle to a thread that waits", async () => {
  // Threads are dealt out in turn, so the two long ones start on the same CPU.
  const jobs = [HOG, { ...HOG, runtime: "20ms" }, HOG];
  const result = await emulate({ cpus: 2, warmup: "40ms", duration: "200ms", tenants: [{ jobs }] });
  expect(cpuPercent(result.jobs[0])).toBeGreaterThan(99);
  expect(cpuPercent(result.jobs[2])).toBeGreaterThan(99);
});

test("the balancer evens out busy CPUs", async () => {
  const tenants = [
    {
      jobs: [
        { ...HOG, numjobs: 4 },
        { ...HOG, numjobs: 4, cpus_allowed: 0 },
      ],
    },
  ];
  const { jobs } = await emulate({ cpus: 2, warmup: "500ms", duration: "2s", tenants });
  for (const job of jobs) expect(Math.abs(cpuPercent(job) - 25)).toBeLessThan(2);
});

test("a thread that wakes on a busy CPU moves to an idle one of its node", async () => {
  const cpus = { count: 6, nodes: ["0-2", "3-5"] };
  const jobs = [
    { ...READER, hipri: 0 },
    { ...HOG, cpus_allowed: 0, startdelay: "1ms" },
  ];
  const result = await emulate({ cpus, duration: "3ms", tenants: [{ jobs }] });
  expect(result.jobs[0].nr_migrations).toBe(1);
  expect(result.jobs[0].read.clat_ns.max).toBeLessThan(100_000);
  expect(
    result.device.queues.filter(({ type, ios }) => type === "default" && ios > 0).map(({ cpus }) => cpus),
  ).toEqual([[0], [1]]);
});

test("new threads take whole cores before siblings", async () => {
  const { device } = await emulate({
    cpus: { count: 4, siblings: ["0-1", "2-3"] },
    tenants: [{ ...READER, numjobs: 2 }],
  });
  expect(device.queues.filter(({ ios }) => ios > 0).map(({ cpus }) => cpus)).toEqual([[0], [2]]);
});

test("waking costs more the longer the CPU was idle", async () => {
  const overheads = [];
  for (const readNs of [1000, 20_000, 300_000, 3_000_000]) {
    const profile = { dies: { read: `${readNs}ns` } };
    const { tenant } = await emulate({ profile, completion: "int", tenants: [READER] });
    overheads.push(tenant.read.clat_ns.mean - readNs);
  }
  for (const index of [1, 2, 3]) expect(overheads[index]).toBeGreaterThan(overheads[index - 1] + 300);
});

test("usr, sys and ctx are as fio reports them", async () => {
  const polled = await emulate({ tenants: [READER] });
  expect(cpuPercent(polled.jobs[0])).toBeGreaterThan(99.9);
  expect(polled.jobs[0].sys_cpu).toBeGreaterThan(90);
  expect(polled.jobs[0].ctx).toBe(0);

  const [interrupted] = (await emulate({ completion: "int", tenants: [READER] })).jobs;
  expect(Math.abs(interrupted.ctx - interrupted.read.total_ios)).toBeLessThanOrEqual(1);
  expect((await emulate({ tenants: [HOG] })).jobs[0].usr_cpu).toBeGreaterThan(99);
});

test.each([
  ["that mostly sleeps", { ...READER, hipri: 0 }],
  ["of low weight", { ...READER, nice: 19 }],
])("a thread that can move leaves its CPU to a pinned one %s", async (_, pinned) => {
  const jobs = [READER, { ...pinned, cpus_allowed: 0, startdelay: "20ms" }];
  const result = await emulate({ warmup: "600ms", duration: "100ms", tenants: [{ jobs }] });
  expect(cpuPercent(result.jobs[0])).toBeGreaterThan(99.9);
  expect(result.jobs[1].read.clat_ns.max).toBeLessThan(100_000);
});
