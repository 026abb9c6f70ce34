/** One host as written, before `count` copies it. The copies share all but their names. */
import type { Place } from "../document/place.js";
import { layOutFiles } from "../file-layout.js";
import { defaultName, namesOfCopies } from "../names.js";
import type { Host } from "../scenario.js";
import type { WrittenHost } from "../schema/host.js";
import type { HostInput } from "../schema/scenario.js";
import { formatSize } from "../units.js";
import { quote, suggestAmong } from "../wording.js";
import { type Context, type Resolved, UniqueNames } from "./context.js";
import { checkCpusExist, cpusToFit } from "./cpu-demand.js";
import { resolveDevice } from "./device.js";
import { noticeUnpolledDevices } from "./polling-notices.js";
import { resolveTenant } from "./tenant.js";
import { resolveTopology } from "./topology.js";

const INERT_KEYS = ["sysctl", "transparent_hugepage", "reclaim", "swap"] as const;

export interface ResolvedHost extends Resolved<Host, HostInput> {
  /** For each tenant: its name as written, and the name of the copy. */
  readonly tenantNames: readonly (readonly string[])[];
}

export function resolveHost(
  written: WrittenHost,
  name: string,
  place: Place,
  context: Context,
): ResolvedHost {
  context.totals.add("hosts", written.count, place.at("count"));
  const uniqueTenants = new UniqueNames("tenants");
  const groups = written.tenants.map((tenant, index) => {
    const tenantPlace = place.at("tenants", index);
    const tenantName = tenant.name ?? defaultName("tenants", index);
    const resolved = resolveTenant(tenant, tenantName, written.count, tenantPlace, context);
    const copies = namesOfCopies(tenantName, tenant.count);
    uniqueTenants.claim([tenantName, ...copies], tenantPlace);
    return { ...resolved, copies, place: tenantPlace };
  });
  const tenants = groups.flatMap(({ value, copies }) => copies.map((copy) => ({ ...value, name: copy })));

  const cpus = resolveTopology(written.cpus, () => cpusToFit(tenants, context.notice), place.at("cpus"));
  context.totals.add("CPUs", written.count * cpus.value.count, place.at("count"));
  for (const group of groups) checkCpusExist(group.value.jobs, cpus.value.count, group.place);

  const uniqueDevices = new UniqueNames("devices");
  const devices = written.devices.map((device, index) => {
    const devicePlace = place.at("devices", index);
    const deviceName = device.name?.replace(/^\/dev\/(?=.)/, "") ?? defaultName("devices", index);
    uniqueDevices.claim([deviceName], devicePlace);
    const resolved = resolveDevice(device, deviceName, cpus.value.count, devicePlace, context);
    const { queues, pollQueues, profile } = resolved.value;
    context.totals.add("devices", written.count, devicePlace);
    context.totals.add("hardware queues", written.count * (queues + pollQueues), devicePlace);
    context.totals.add(
      "dies",
      written.count * profile.channels.count * profile.dies.per_channel,
      devicePlace,
    );
    return resolved;
  });

  const host: Host = {
    name,
    cpus: cpus.value,
    memoryBytes: written.memory,
    devices: devices.map(({ value }) => value),
    tenants,
  };
  checkSwap(written, host, place);
  const threads = layOutFiles(host).flat();
  const openFiles = threads.reduce((sum, { files }) => sum + files.length, 0);
  context.totals.add("open files", written.count * openFiles, place.at("count"));
  noticeUnpolledDevices(host, threads, context.notice);
  return {
    value: host,
    tenantNames: groups.flatMap(({ value, copies }) => copies.map((copy) => [value.name, copy])),
    document: {
      name,
      count: written.count,
      arch: written.arch,
      cpus: cpus.document,
      memory: formatSize(written.memory),
      ...acceptInertKeys(written, place, context),
      devices: devices.map(({ document }) => document),
      tenants: groups.map(({ document }) => document),
    },
  };
}

function checkSwap({ swap }: WrittenHost, host: Host, place: Place): void {
  const names = host.devices.map((device) => device.name);
  if (swap?.device === undefined || names.includes(swap.device)) return;
  throw place
    .at("swap", "device")
    .error(`there is no device ${quote(swap.device)}`, suggestAmong(swap.device, names));
}

/** Notes them for the notice, and returns them as they were written. */
function acceptInertKeys(written: WrittenHost, place: Place, { inertKeys }: Context): Partial<HostInput> {
  if (written.arch !== "x86_64") inertKeys.add("arch");
  const keys = INERT_KEYS.filter((key) => written[key]);
  for (const key of keys.flatMap((key) => (key === "sysctl" ? Object.keys(written.sysctl ?? {}) : key))) {
    inertKeys.add(key);
  }
  return Object.fromEntries(keys.map((key) => [key, place.at(key).written]));
}
