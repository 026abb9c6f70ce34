// The trends of Seo et al., FAST '26. None is built in: each has to come from the run queues and the drive.
import { describe, expect, test } from "vitest";
import { emulate, modeShare, pinnedTo, READER } from "../../support/emulate.js";

/** Runs each method, and gives its first tenant's IOPS over those with interrupts. */
async function againstInt(settings, methods) {
  const int = await emulate({ ...settings, completion: "int" });
  const runs = {};
  for (const completion of methods) {
    const { tenant, device } = await emulate({ ...settings, completion });
    runs[completion] = { gain: tenant.read.iops / int.tenant.read.iops, device };
  }
  return runs;
}

/** A thread of a key-value store: a read, then some work on it. */
const keyValue = (workUs) => ({ ...READER, thinktime: workUs, thinktime_spin: workUs });

describe("4 jobs on 4 CPUs, Optane", () => {
  const tenants = [{ ...READER, numjobs: 4 }];

  test("DPAS gives 1.27 times the IOPS of interrupts", async () => {
    const { dpas } = await againstInt({ tenants }, ["dpas"]);
    expect(Math.abs(dpas.gain - 1.27)).toBeLessThan(0.04);
  });

  test("DPAS nears polling as switch_param6 grows", async () => {
    const cp = await emulate({ tenants });
    const gaps = [];
    for (const switch_param6 of [10, 100, 1000, 10_000]) {
      const { tenant } = await emulate({ tenants, completion: "dpas", queue: { switch_param6 } });
      gaps.push(1 - tenant.read.iops / cp.tenant.read.iops);
    }
    expect(gaps).toEqual(gaps.toSorted((a, b) => b - a));
    expect(gaps[0]).toBeGreaterThan(0.03);
    expect(gaps[3]).toBeLessThan(0.005);
  });
});

describe.each([
  ["samsung-983-zet", {}],
  ["hynix-p41", {}],
  ["hynix-p41", pinnedTo("0-3")],
])("32 jobs on 4 CPUs, %s %o", (profile, affinity) => {
  const settings = { profile, duration: "200ms", tenants: [{ ...READER, numjobs: 32, ...affinity }] };

  test("polling falls far below interrupts and PAS below them, while DPAS goes over to them", async () => {
    const { cp, pas, dpas } = await againstInt(settings, ["cp", "pas", "dpas"]);
    expect(cp.gain).toBeLessThan(0.5);
    expect(pas.gain).toBeLessThan(0.9);
    expect(dpas.gain).toBeGreaterThan(0.96);
    expect(modeShare(dpas.device, "int")).toBeGreaterThan(0.9);
  });

  test("it is timer failures that send DPAS there", async () => {
    const { device } = await emulate({ ...settings, completion: "dpas", queue: { switch_param1: 100 } });
    expect(modeShare(device, "pas")).toBeGreaterThan(0.95);
  });

  test("DPAS thrashes when switch_param7 is small", async () => {
    const { dpas } = await againstInt({ ...settings, queue: { switch_param7: 100 } }, ["dpas"]);
    expect(modeShare(dpas.device, "ol")).toBeGreaterThan(0.4);
    expect(dpas.gain).toBeLessThan(0.92);
  });
});

test.each([0, 5, 20])(
  "8 key-value threads with %i µs of work on 4 CPUs: DPAS stays in OL and beats interrupts",
  async (workUs) => {
    const tenants = [{ ...keyValue(workUs), numjobs: 8 }];
    const { dpas } = await againstInt({ tenants, duration: "150ms", queue: { switch_param3: 30 } }, ["dpas"]);
    expect(modeShare(dpas.device, "ol")).toBeGreaterThan(0.85);
    expect(dpas.gain).toBeGreaterThan(1.01);
  },
);

describe("beside a neighbour's bursts", () => {
  // A burst takes about 48 ms, so this starts one every 320.
  const neighbour = { ...READER, numjobs: 4, bs: "128k", thinktime: "272ms", thinktime_blocks: 320 };
  const settings = { duration: "1280ms", tenants: [{ ...keyValue(20), numjobs: 4 }, neighbour] };

  test.each([8, 4])(
    "on Optane with %i CPUs, lhp and ehp fall below interrupts, and PAS and DPAS stay above",
    async (cpus) => {
      const { lhp, ehp, pas, dpas } = await againstInt({ ...settings, cpus, queue: { switch_param3: 30 } }, [
        "lhp",
        "ehp",
        "pas",
        "dpas",
      ]);
      expect(lhp.gain).toBeLessThan(1);
      expect(ehp.gain).toBeLessThan(1);
      expect(pas.gain).toBeGreaterThan(1.02);
      expect(dpas.gain).toBeGreaterThan(1.02);
    },
  );

  test.each(["samsung-983-zet", "hynix-p41"])("on %s with 4 CPUs, DPAS beats interrupts", async (profile) => {
    // With work between the reads, the gain on the P41 is lost in the noise: see docs/validation.md.
    const tenants = [{ ...READER, numjobs: 4 }, neighbour];
    const { dpas } = await againstInt({ ...settings, profile, tenants }, ["dpas"]);
    expect(dpas.gain).toBeGreaterThan(1);
  });
});

test("lhp does not sleep until its first epoch is over, and then for half of each I/O", async () => {
  const settings = { profile: "hynix-p41", completion: "lhp", tenants: [READER] };
  expect((await emulate({ ...settings, duration: "99ms" })).device.modes.pas).toBe(0);
  const { device, tenant } = await emulate({ ...settings, warmup: "101ms" });
  expect(device.modes.cp).toBe(0);
  expect(Math.abs(tenant.usr_cpu + tenant.sys_cpu - 50)).toBeLessThan(4);
});

test("a method has no effect on I/O that is not hipri", async () => {
  const tenants = [{ ...READER, hipri: 0 }];
  const [int, dpas] = [
    await emulate({ tenants, completion: "int" }),
    await emulate({ tenants, completion: "dpas" }),
  ];
  expect(dpas.digest).toBe(int.digest);
  expect(dpas.device.modes).toEqual({ int: dpas.tenant.read.total_ios, cp: 0, pas: 0, ol: 0 });
});

test("switch_stat has the kernel's line for each CPU", async () => {
  const job = { ...READER, time_based: 0, number_ios: 142, cpus_allowed: 0 };
  const { device } = await emulate({
    cpus: 2,
    completion: "dpas",
    queue: { switch_param3: 30 },
    tenants: [job],
  });
  expect(device.switch_stat.split("\n")).toEqual([
    "CPU[ 0] MODE[1] QD[ 1] param1: 0 param2: 10 param3: 30 polled io: 42 pas io: 100 ol io: 0 int io: 0",
    "CPU[ 1] MODE[2] QD[ 0] param1: 0 param2: 10 param3: 30 polled io: 0 pas io: 0 ol io: 0 int io: 0",
    "",
  ]);
});
