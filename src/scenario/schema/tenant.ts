/** A tenant: a cgroup, under cgroup v2's names and bounds, and the jobs in it. */
import type * as z from "zod/mini";
import { InputError } from "../input-error.js";
import { LIMITS, TOTAL_LIMITS } from "../limits.js";
import type { Tenant } from "../scenario.js";
import { parseSize } from "../units.js";
import { describeValue, quote } from "../wording.js";
import {
  choice,
  defaulted,
  field,
  integer,
  listField,
  mapOf,
  name,
  notYet,
  onOff,
  optional,
  readInteger,
  scalar,
  text,
} from "./fields.js";

export const DEFAULT_PERIOD_US = 100_000;
const LONGEST_QUOTA_US = 2 ** 43;

/** Follows the kernel's cpu_max_write and tg_set_cfs_bandwidth. */
const cpuMax = scalar("QUOTA PERIOD", { type: ["string", "integer"] }, (value): Tenant["cpuMax"] => {
  const hint = 'the form is "QUOTA PERIOD" in µs, so "50000 100000" is half a CPU';
  const [quota, period = DEFAULT_PERIOD_US, extra] = String(value).trim().split(/\s+/);
  if (extra !== undefined) throw new InputError(`${describeValue(value)} has more than two parts`, hint);
  const periodNs = readInteger(period, 1000, 1_000_000, hint) * 1000;
  if (quota.toLowerCase() === "max") return undefined;
  return { quotaNs: readInteger(quota, 1000, LONGEST_QUOTA_US, hint) * 1000, periodNs };
});

const memoryLimit = optional(
  scalar("a size or max", { type: ["string", "number"] }, (value) =>
    String(value).toLowerCase() === "max" ? Number.POSITIVE_INFINITY : parseSize(value),
  ),
  "No effect yet: direct I/O takes no memory.",
);

const cgroup = mapOf(
  {
    "cpu.weight": optional(integer(1, 10_000), "The share of a contended CPU. Default: 100."),
    "cpu.weight.nice": optional(integer(-20, 19), "cpu.weight, as a nice value."),
    "cpu.max": optional(cpuMax, '"QUOTA PERIOD" in µs. Default: "max 100000".'),
    "memory.min": memoryLimit,
    "memory.low": memoryLimit,
    "memory.high": memoryLimit,
    "memory.max": memoryLimit,
    "memory.swap.high": memoryLimit,
    "memory.swap.max": memoryLimit,
    "memory.zswap.max": memoryLimit,
    "memory.oom.group": optional(onOff, "No effect yet."),
  },
  (key) => {
    if (key === "cpu" || key === "memory" || key === "io") {
      return new InputError(
        `${quote(key)} is not a cgroup file`,
        "write the whole name as one key, like `cpu.weight: 100`",
      );
    }
    if (key.startsWith("cpuset.")) return notYet(quote(key), "give the jobs `cpus_allowed`");
    return /^(io\.|pids\.|hugetlb\.|cpu\.(idle|uclamp|max\.burst))/.test(key)
      ? notYet(quote(key))
      : undefined;
  },
);

type OptionValue = string | number | bigint | boolean | null | undefined | readonly (string | number)[];
/** fio's options, or `{fio: FILE}` for the jobs of a file. */
export type JobInput = Readonly<Record<string, OptionValue>>;

/** Only its shape is checked here. The options go to the reader of fio's, with their origins. */
const job = field<JobInput, unknown>({ $ref: "#/$defs/job" }, (value) => {
  if (typeof value === "object" && !Array.isArray(value)) return value;
  const fix = "write it like {name: get, rw: randread, size: 1g, direct: 1}, or {fio: FILE}";
  throw new InputError(`expected a map of fio options, not ${describeValue(value)}`, fix);
});

const VM_KEYS = ["vcpus", "memory", "ept"];

export const tenantSchema = mapOf(
  {
    name: optional(name, "Default: tenant0, tenant1, …"),
    count: defaulted(integer(1, TOTAL_LIMITS.threads), 1, "Above 1: that many copies, NAME-0, NAME-1, …"),
    kind: defaulted(choice(["process"], ["vm"]), "process", "A cgroup of processes."),
    cgroup: defaulted(cgroup, {}, "cgroup v2 files."),
    fio: optional(text, "A fio job file, whose jobs come before those of `jobs`."),
    jobs: optional(
      listField(job, "job", 0, LIMITS.parts),
      "Jobs, with fio's options, meanings and defaults.",
    ),
  },
  (key) => {
    if (!VM_KEYS.includes(key)) return undefined;
    return notYet(
      `a virtual machine (\`kind: vm\`, with \`${key}\`)`,
      "use `kind: process`, with limits under `cgroup`",
    );
  },
);

export type WrittenTenant = z.output<typeof tenantSchema>;
