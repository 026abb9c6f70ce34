// Small scenarios that mix every mechanism, and whose jobs end by themselves.
import fc from "fast-check";

const optional = (...values) => fc.constantFrom({}, ...values);
const merged = (...parts) => fc.tuple(...parts).map((options) => Object.assign({}, ...options));

const job = (cpus) =>
  merged(
    fc.record({
      rw: fc.constantFrom("randread", "read", "randwrite", "randrw"),
      bs: fc.constantFrom("4k", "4k", "16k", "256k"),
      numjobs: fc.integer({ min: 1, max: 4 }),
      number_ios: fc.integer({ min: 1, max: 120 }),
      nice: fc.constantFrom(0, 0, -10, 19),
      device: fc.constantFrom("nvme0n1", "nvme0n1", "nvme1n1"),
    }),
    fc.constant({ direct: 1, size: "64m" }),
    optional(
      { ioengine: "pvsync2", hipri: 1 },
      { ioengine: "pvsync2", hipri: 1, hipri_percentage: 50 },
      { ioengine: "libaio", iodepth: 8, iodepth_batch: 3 },
      { ioengine: "io_uring", iodepth: 4, hipri: 1 },
      { ioengine: "io_uring", iodepth: 16, hipri: 1, iodepth_batch_complete_min: 5 },
    ),
    optional(
      { thinktime: 8, thinktime_spin: 5 },
      { thinktime: 900, thinktime_spin: 900 },
      { thinktime: "2ms", thinktime_blocks: 4 },
      { rate_iops: 9000, rate_process: "poisson" },
    ),
    optional({ cpus_allowed: 0 }, { cpus_allowed: `0-${cpus - 1}`, cpus_allowed_policy: "split" }),
    optional({}, { stonewall: 1 }, { startdelay: "3ms" }),
  );

const device = (name, cpus) =>
  fc.record({
    name: fc.constant(name),
    profile: fc.constantFrom("optane-p5800x", "samsung-983-zet", "hynix-p41", {
      controller: { command: { mean: "5us", distribution: "exponential" }, max_commands: 2 },
      dies: { program: "5us" },
      write_buffer: "16KiB",
    }),
    completion: fc.constantFrom("int", "cp", "lhp", "ehp", "pas", "dpas"),
    queues: fc.integer({ min: 1, max: cpus }),
    poll_queues: fc.integer({ min: 0, max: cpus }),
    queue: optional(
      { nr_requests: 4 },
      { switch_param5: 5, switch_param6: 10, switch_param7: 10 },
      { io_poll_delay: 3 },
    ),
  });

const host = fc.integer({ min: 1, max: 4 }).chain((cpus) =>
  fc.record({
    cpus: fc.constantFrom(
      cpus,
      ...(cpus === 4 ? [{ count: 4, nodes: ["0-1", "2-3"], siblings: ["0-1", "2-3"] }] : []),
    ),
    devices: fc.tuple(device("nvme0n1", cpus), device("nvme1n1", cpus)),
    tenants: fc.array(
      fc.record({
        cgroup: optional({ "cpu.weight": 10 }, { "cpu.max": "1000 4000" }),
        jobs: fc.array(job(cpus), { minLength: 1, maxLength: 2 }),
      }),
      { minLength: 1, maxLength: 3 },
    ),
  }),
);

export const randomScenario = fc.record({
  seed: fc.nat(1000),
  hosts: fc.array(host, { minLength: 1, maxLength: 3 }),
});
