const READER = { rw: "randread", bs: "4k", direct: 1, ioengine: "pvsync2", hipri: 1 };

/** Eight polled jobs on eight CPUs, which is as much as an Optane can serve. */
export function saturatedHosts({ completion = "dpas", duration, count = 1 }) {
  const job = { ...READER, size: "100m", numjobs: 8, time_based: 1, group_reporting: 1 };
  const device = { name: "nvme0n1", profile: "optane-p5800x", completion };
  return { duration, hosts: [{ count, cpus: 8, devices: [device], tenants: [{ jobs: [job] }] }] };
}

export const TRIVIAL = {
  hosts: [
    { devices: [{ name: "nvme0n1", completion: "dpas" }], tenants: [{ jobs: [{ ...READER, size: "64k" }] }] },
  ],
};
