import { expect, test } from "vitest";
import { packHigh, packLow, unpackOffset, unpackSectors } from "../../../src/model/block/extent.js";
import { emulate, errorOf, modeShare, pinnedTo, READER } from "../../support/emulate.js";

const FIXED_100_US = { controller: { latency: "100us" } };

test.each([
  ["interrupt", { ioengine: "libaio", hipri: 0 }],
  ["poll", { ioengine: "io_uring" }],
])("the tags of one %s queue limit the I/Os in flight", async (_, engine) => {
  const tenants = [{ ...READER, ...engine, iodepth: 32 }];
  const { tenant, device } = await emulate({ profile: FIXED_100_US, queue: { nr_requests: 4 }, tenants });
  expect(device.stat.in_flight).toBeLessThanOrEqual(4);
  expect(errorOf(tenant.read.iops, 4 / 100e-6)).toBeLessThan(0.04);
});

test("CPUs that share a queue share its tags", async () => {
  const tenants = [{ ...READER, ioengine: "io_uring", iodepth: 8, numjobs: 4, ...pinnedTo("0-3") }];
  const { tenant } = await emulate({
    profile: FIXED_100_US,
    device: { poll_queues: 2 },
    queue: { nr_requests: 4 },
    tenants,
  });
  expect(errorOf(tenant.read.iops, 8 / 100e-6)).toBeLessThan(0.04);
});

test("each CPU has a queue of each kind, or a share in one", async () => {
  const { device } = await emulate({ device: { queues: 2, poll_queues: 4 }, tenants: [READER] });
  expect(device.queues).toMatchObject([
    { type: "default", cpus: [0, 1], irq: { affinity: [0, 1], effective: 1 } },
    { type: "default", cpus: [2, 3], irq: { affinity: [2, 3], effective: 3 } },
    ...[0, 1, 2, 3].map((cpu) => ({ type: "poll", cpus: [cpu] })),
  ]);
});

test("a shared queue's interrupts slow the CPU that takes them, and the way back is longer", async () => {
  const tenants = [
    { ...READER, hipri: 0, cpus_allowed: 0 },
    { ...READER, cpus_allowed: 1, thinktime: 100, thinktime_spin: 100 },
  ];
  const [own, shared] = [
    await emulate({ cpus: 2, tenants }),
    await emulate({ cpus: 2, device: { queues: 1 }, tenants }),
  ];
  expect(shared.tenants[0].read.iops).toBeLessThan(0.95 * own.tenants[0].read.iops);
  expect(shared.tenants[1].read.iops).toBeLessThan(0.92 * own.tenants[1].read.iops);
});

test.each([{ device: { poll_queues: 0 } }, { queue: { io_poll: 0 } }])(
  "with %j, hipri I/O takes interrupts",
  async (settings) => {
    expect(modeShare((await emulate({ ...settings, tenants: [READER] })).device, "int")).toBe(1);
  },
);

test("the device counts what the jobs count", async () => {
  const job = { ...READER, time_based: 0, size: "4m", rw: "randrw", bssplit: "4k/50:64k/50", numjobs: 3 };
  const { tenant, device } = await emulate({ completion: "dpas", tenants: [job] });
  expect(tenant.state).toBe("done");
  expect(device.stat).toMatchObject({
    read_ios: tenant.read.total_ios,
    read_sectors: tenant.read.io_bytes / 512,
    write_ios: tenant.write.total_ios,
    write_sectors: tenant.write.io_bytes / 512,
    in_flight: 0,
  });
  expect(Object.values(device.modes).reduce((sum, count) => sum + count)).toBe(tenant.mixed.total_ios);
});

test.each([
  [0, 512],
  [2 ** 40 + 512, 4096],
  [2 ** 49 - 2 ** 30, 2 ** 30],
])("an extent at %i of %i bytes fits a message", (offset, bytes) => {
  const [low, high] = Int32Array.of(packLow(offset), packHigh(offset, bytes));
  expect([unpackOffset(low, high), 512 * unpackSectors(high)]).toEqual([offset, bytes]);
});

test("pollers that share a CPU do not wait for each other's tags", async () => {
  const settings = {
    cpus: 1,
    profile: FIXED_100_US,
    completion: "pas",
    tenants: [{ ...READER, numjobs: 8 }],
  };
  const { tenant } = await emulate({ ...settings, queue: { nr_requests: 4 } });
  expect(tenant.read.iops).toBeGreaterThan(1 / 100e-6);
});
