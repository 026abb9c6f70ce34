// Runs scenarios on the built package, as a user's program would.
import { run } from "../../dist/index.js";

/** The paper's job: polled 4 KiB random reads, one at a time. */
export const READER = {
  rw: "randread",
  bs: "4k",
  size: "100m",
  direct: 1,
  ioengine: "pvsync2",
  hipri: 1,
  time_based: 1,
};

/** A job that uses all the CPU that it is given. */
export const HOG = { ...READER, thinktime: "1ms", thinktime_spin: "1ms" };

export const pinnedTo = (cpus) => ({ cpus_allowed: cpus, cpus_allowed_policy: "split" });

/** One host with one drive. Each item of `tenants` is a job, or a whole tenant if it has `jobs`. */
export function oneHost({
  cpus = 4,
  profile = "optane-p5800x",
  completion = "cp",
  queue = {},
  device = {},
  tenants,
  ...top
}) {
  return {
    duration: "50ms",
    ...top,
    hosts: [
      {
        cpus,
        devices: [{ name: "nvme0n1", profile, completion, queue, ...device }],
        tenants: tenants.map((tenant) => (tenant.jobs ? tenant : { jobs: [tenant] })),
      },
    ],
  };
}

export async function emulate(settings) {
  const result = await run(oneHost(settings), { workers: 1 });
  const [{ tenants, devices }] = result.hosts;
  return { ...result, tenants, tenant: tenants[0], device: devices[0] };
}

export const cpuPercent = ({ usr_cpu, sys_cpu }) => usr_cpu + sys_cpu;

export const modeShare = ({ modes }, mode) => modes[mode] / (modes.int + modes.cp + modes.pas + modes.ol);

/** How far a value is from the expected one, as a share of it. */
export const errorOf = (value, expected) => Math.abs(value / expected - 1);
