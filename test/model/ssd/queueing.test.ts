// Synthetic drives against queueing theory.
import { expect, test } from "vitest";
import { emulate, errorOf, READER } from "../../support/emulate.js";

const DEEP = { ...READER, ioengine: "libaio", hipri: 0 };

/** The drive's mean wait and service in µs, under many Poisson sources. They all start at once, hence the warm-up. */
async function responseUs(controller, arrivalsPerSecond) {
  const sources = 250;
  const job = {
    ...READER,
    numjobs: sources,
    rate_iops: arrivalsPerSecond / sources,
    rate_process: "poisson",
  };
  const { device } = await emulate({
    cpus: 16,
    completion: "int",
    profile: { controller },
    warmup: "1s",
    duration: "20s",
    tenants: [job],
  });
  return (1000 * device.stat.read_ticks) / device.stat.read_ios;
}

test.each([0.5, 0.7])("M/M/1 at a load of %f takes S / (1 - load)", async (load) => {
  const measured = await responseUs(
    { command: { mean: "100us", distribution: "exponential" } },
    load * 10_000,
  );
  expect(errorOf(measured, 100 / (1 - load))).toBeLessThan(0.05);
});

test("M/D/1 takes what Pollaczek and Khinchine say", async () => {
  expect(errorOf(await responseUs({ command: "100us" }, 7000), 100 + (100 * 0.7) / (2 * 0.3))).toBeLessThan(
    0.04,
  );
});

test("M/D/4 waits as Crommelin's series says", async () => {
  const [servers, serviceUs, offered] = [4, 400, 2.8];
  // The mean wait is D times the sum over i of E[(N - i c)+] / (i a), where N is Poisson with mean i a.
  let waitUs = 0;
  for (let i = 1; i <= 150; i++) {
    const mean = i * offered;
    for (let n = 1, chance = mean * Math.exp(-mean); n < 1000; chance *= mean / ++n) {
      waitUs += (serviceUs * Math.max(0, n - i * servers) * chance) / mean;
    }
  }
  const measured = await responseUs(
    { cores: servers, command: `${serviceUs}us` },
    (offered * 1e6) / serviceUs,
  );
  expect(errorOf(measured - serviceUs, waitUs)).toBeLessThan(0.08);
});

test.each([
  ["optane-p5800x", 32],
  ["samsung-983-zet", 32],
  ["hynix-p41", 4],
])("Little's law holds on %s at depth %i", async (profile, iodepth) => {
  const { read } = (await emulate({ profile, tenants: [{ ...DEEP, iodepth, numjobs: 2 }] })).tenant;
  expect(errorOf((read.iops * read.lat_ns.mean) / 1e9, 2 * iodepth)).toBeLessThan(0.02);
});

test("a lognormal time has its mean and its spread", async () => {
  const profile = { controller: { latency: { mean: "100us", cv: 0.3 } } };
  const { clat_ns } = (await emulate({ profile, duration: "2s", tenants: [READER] })).tenant.read;
  expect(errorOf(clat_ns.mean, 102_000)).toBeLessThan(0.01);
  expect(errorOf(clat_ns.stddev, 30_000)).toBeLessThan(0.03);
});

test.each([
  ["the link", "read", { link: { bandwidth: "200MB/s" } }, 200e6],
  ["the channels", "read", { channels: { count: 2, bandwidth: "50MB/s" }, dies: { per_channel: 2 } }, 100e6],
  [
    "the dies",
    "read",
    { channels: { count: 2 }, dies: { per_channel: 4, read: "100us" } },
    (8 * 4096) / 100e-6,
  ],
  ["the link", "write", { link: { bandwidth: "200MB/s" }, write_buffer: "1MiB" }, 200e6],
  [
    "the dies, once the buffer is full",
    "write",
    { channels: { count: 4 }, dies: { program: "200us" }, write_buffer: "1MiB" },
    (4 * 4096) / 200e-6,
  ],
  [
    "the dies, without a buffer",
    "write",
    { channels: { count: 4 }, dies: { program: "200us" } },
    (4 * 4096) / 200e-6,
  ],
])("%s can limit a sequential %s", async (_, rw, profile, bytesPerSecond) => {
  const { tenant } = await emulate({
    profile,
    warmup: "50ms",
    duration: "500ms",
    tenants: [{ ...DEEP, rw, bs: "256k", iodepth: 4 }],
  });
  expect(errorOf(tenant[rw].bw_bytes, bytesPerSecond)).toBeLessThan(0.02);
});

test("a buffered write does not wait for its programming, but a read of that die does", async () => {
  const profile = { dies: { read: "10us", program: "1ms" }, write_buffer: "1MiB" };
  const writer = { ...READER, rw: "write", rate_iops: 200 };
  const { tenants } = await emulate({ profile, tenants: [READER, writer] });
  expect(tenants[1].write.clat_ns.max).toBeLessThan(20_000);
  expect(errorOf(tenants[0].read.clat_ns.max, 1_010_000)).toBeLessThan(0.02);
});

test("a full controller serves the rings in turn, so a deep queue cannot shut out a shallow one", async () => {
  const profile = { controller: { command: "10us", max_commands: 4 } };
  const { tenants } = await emulate({ profile, tenants: [READER, { ...DEEP, iodepth: 200 }] });
  // Four commands inside, and at most one turn of the other ring.
  expect(tenants[0].read.clat_ns.max).toBeLessThan(65_000);
  expect(tenants[1].read.clat_ns.mean).toBeGreaterThan(2_000_000);
});
