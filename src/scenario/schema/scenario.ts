/** The one schema behind YAML, JSON, a caller's object and the default host of a fio job. */
import type * as z from "zod/mini";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { quote } from "../wording.js";
import { defaulted, field, integer, listField, mapOf, name, notYet, optional, scalar } from "./fields.js";
import { schemaLink, version } from "./header.js";
import { hostSchema } from "./host.js";
import { parseMetric } from "./metric.js";
import { runTime } from "./quantities.js";

/** Its unit depends on the metric, so it is read later. */
const bound = scalar("a limit such as 200us", { type: ["string", "number"] }, (value) => value);

const expectation = mapOf({
  tenant: optional(name, "A tenant, or all copies of one. Default: every tenant, each judged alone."),
  host: optional(name, "A host, or all copies of one. Default: every host."),
  metric: scalar<ReturnType<typeof parseMetric>, string>(
    "a metric such as read.p99",
    { type: "string", examples: ["read.p99", "write.p99.9", "iops", "read.bw_bytes", "read.mean", "cpu"] },
    (value) => parseMetric(String(value)),
  ),
  below: optional(bound, "The metric must be less than this."),
  above: optional(bound, "The metric must be more than this."),
});

const faults = field<readonly never[], never[]>({ type: "array", maxItems: 0 }, (value) => {
  if (Array.isArray(value) && value.length === 0) return [];
  throw notYet("fault injection", "remove `faults`");
});

const INNER_KEYS = new Map([
  ...["cpus", "memory", "devices", "tenants"].map((key) => [key, "a host, under `hosts`"] as const),
  ...["jobs", "fio", "cgroup"].map((key) => [key, "a tenant: hosts: [{tenants: [{…}]}]"] as const),
  ...["profile", "completion"].map((key) => [key, "a device: hosts: [{devices: [{…}]}]"] as const),
]);

export const scenarioSchema = mapOf(
  {
    $schema: schemaLink,
    version,
    seed: defaulted(integer(0, Number.MAX_SAFE_INTEGER), 1, "Seeds every random stream."),
    warmup: defaulted(runTime(), "0s", "Runs first, and is left out of the statistics."),
    duration: optional(
      runTime(1),
      "A cap on the time after the warm-up. The run also ends when every job has.",
    ),
    hosts: listField(hostSchema, "host", 1, LIMITS.parts),
    faults: optional(faults, "Not yet modelled, so it must be empty."),
    expect: defaulted(
      listField(expectation, "expectation", 0, LIMITS.expectations),
      [],
      "Claims about the result. The command exits with 1 if one fails.",
    ),
  },
  (key) => {
    const owner = INNER_KEYS.get(key);
    return owner
      ? new InputError(`unknown key ${quote(key)} at the top level`, `move it into ${owner}`)
      : undefined;
  },
);

/** A scenario in the form that users write. */
export type ScenarioInput = z.input<typeof scenarioSchema>;
export type WrittenScenario = z.output<typeof scenarioSchema>;
export type WrittenExpectation = z.output<typeof expectation>;

export type HostInput = ScenarioInput["hosts"][number];
export type DeviceInput = NonNullable<HostInput["devices"]>[number];
export type TenantInput = NonNullable<HostInput["tenants"]>[number];
