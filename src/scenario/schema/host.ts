/** A host. Keys that cannot change a direct I/O are checked and accepted; the rest wait to be modelled. */
import * as z from "zod/mini";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { describeValue, quote } from "../wording.js";
import { deviceSchema } from "./device.js";
import {
  choice,
  defaulted,
  field,
  integer,
  listField,
  mapOf,
  name,
  notYet,
  optional,
  scalar,
} from "./fields.js";
import { size } from "./quantities.js";
import { tenantSchema } from "./tenant.js";

const NO_EFFECT = "No effect yet.";

const cpuCount = integer(1, LIMITS.cpusPerHost);

/** The kernel's list format, such as `0-3,8`, or a list of its parts. */
const cpuList = field<string | number | readonly (string | number)[], number[]>(
  { type: ["string", "integer", "array"] },
  (value) => {
    const cpus = new Set<number>();
    for (const part of [value].flat().join(",").split(",")) {
      const [, first, last = first] = /^\s*(\d+)(?:\s*-\s*(\d+))?\s*$/.exec(part) ?? [];
      if (!(Number(first) <= Number(last) && Number(last) < LIMITS.cpusPerHost)) {
        const fix = `write it like 0-3 or "0-3,8-11", with CPUs below ${LIMITS.cpusPerHost}`;
        throw new InputError(`${describeValue(value)} does not name CPUs`, fix);
      }
      for (let cpu = Number(first); cpu <= Number(last); cpu++) cpus.add(cpu);
    }
    return [...cpus].sort((a, b) => a - b);
  },
);

const cpuGroups = listField(cpuList, "group of CPUs", 0, LIMITS.cpusPerHost);

const topology = mapOf({
  count: optional(cpuCount, "Default: enough for `nodes` and `siblings`, or else for the jobs."),
  nodes: optional(cpuGroups, "The CPUs of each NUMA node, such as [0-3, 4-7]. Default: one node."),
  siblings: optional(cpuGroups, "The CPUs that share each core, such as [0-1, 2-3]. Default: none do."),
});

const cmdline = scalar<string, string>("text", { type: "string", maxLength: 0 }, (value) => {
  if (String(value).trim() === "") return "";
  throw notYet("a kernel command line", "remove it; `cpus_allowed` keeps jobs off CPUs");
});

const VM_SYSCTLS =
  `admin_reserve_kbytes compaction_proactiveness dirty_background_bytes dirty_background_ratio
  dirty_bytes dirty_expire_centisecs dirty_ratio dirty_writeback_centisecs dirtytime_expire_seconds drop_caches
  extfrag_threshold laptop_mode max_map_count min_free_kbytes min_slab_ratio min_unmapped_ratio mmap_min_addr
  nr_hugepages nr_overcommit_hugepages numa_stat oom_dump_tasks oom_kill_allocating_task overcommit_kbytes
  overcommit_memory overcommit_ratio page-cluster panic_on_oom percpu_pagelist_high_fraction stat_interval
  user_reserve_kbytes vfs_cache_pressure watermark_boost_factor watermark_scale_factor zone_reclaim_mode`.split(
    /\s+/,
  );

const vmSysctl = optional(integer(0, Number.MAX_SAFE_INTEGER), NO_EFFECT);
const sysctls: Record<string, typeof vmSysctl> = {
  "vm.swappiness": optional(integer(0, 200), NO_EFFECT),
  ...Object.fromEntries(VM_SYSCTLS.map((key) => [`vm.${key}`, vmSysctl])),
};

const sysctl = mapOf(sysctls, (key) => {
  if (key === "vm")
    return new InputError(
      '"vm" is not a sysctl',
      "write the whole name as one key, like `vm.swappiness: 60`",
    );
  return /^(kernel|fs|net|dev|user|abi|debug)\b/.test(key) ? notYet(`the sysctl ${quote(key)}`) : undefined;
});

const swap = mapOf({
  device: optional(name, "One of the host's devices."),
  size: optional(size(), "The size of the swap area."),
});

export const hostSchema = mapOf({
  name: optional(name, "Default: host0, host1, …"),
  count: defaulted(integer(1, LIMITS.hosts), 1, "Above 1: that many copies, NAME-0, NAME-1, …"),
  arch: defaulted(choice(["x86_64", "arm64", "riscv64"]), "x86_64", NO_EFFECT),
  cpus: optional(
    z.union([cpuCount, topology]),
    "A number, or {count, nodes, siblings}. Default: enough for the jobs.",
  ),
  memory: defaulted(size(2 ** 20), "16GiB", "MemTotal."),
  cmdline: optional(cmdline, "The kernel's command line. Not yet modelled, so it must be empty."),
  sysctl: optional(sysctl, "vm.* settings, which have no effect yet."),
  transparent_hugepage: optional(choice(["always", "madvise", "never"]), NO_EFFECT),
  reclaim: optional(name, `The page replacement policy, such as two-list or mglru. ${NO_EFFECT}`),
  swap: optional(swap, NO_EFFECT),
  devices: defaulted(
    listField(deviceSchema, "device", 1, LIMITS.devicesPerHost),
    [{}],
    "NVMe drives. Files lie on the first unless a job names another.",
  ),
  tenants: defaulted(
    listField(tenantSchema, "tenant", 0, LIMITS.parts),
    [],
    "The cgroups that share the host.",
  ),
});

export type WrittenHost = z.output<typeof hostSchema>;
