/** The scenario around a bare fio job: one host, one tenant, and the drives that the jobs name. */
import {
  childOf,
  editEach,
  entryOf,
  listNode,
  type MapNode,
  mapNode,
  type Node,
  scalarNode,
  withKey,
} from "../document/tree.js";
import { devicesNamedBy } from "../file-layout.js";
import { canPoll, resolveJobs } from "../fio/index.js";
import type { Job } from "../job.js";
import { listOf, type Notice } from "../wording.js";
import { jobNodesOf, sectionsOf } from "./job-nodes.js";

/** `jobFile` stands for the jobs until they are read. */
export function defaultScenario(tenantName: string, jobFile: Node): Node {
  const { origin } = jobFile;
  const tenant = mapNode({ name: scalarNode(tenantName, origin), fio: jobFile }, origin);
  return mapNode(
    { hosts: listNode([mapNode({ tenants: listNode([tenant], origin) }, origin)], origin) },
    origin,
  );
}

export function addNamedDevices(root: Node): Node {
  return editEach(root, ["hosts"], (host) => {
    const tenants = childOf(host, "tenants");
    if (childOf(host, "devices") || tenants?.kind !== "list") return host;
    const names = new Set(tenants.items.flatMap(jobsOf).flatMap(devicesNamedBy));
    const devices = [...names].map((name) => mapNode({ name: scalarNode(name, host.origin) }, host.origin));
    return devices.length === 0 ? host : withKey(host, "devices", listNode(devices, host.origin));
  });
}

/** A completion method acts only on polled I/O, so whoever asks for one means `hipri` too. */
export function turnOnHipri(root: Node, notice: Notice): Node {
  return editEach(root, ["hosts", "tenants"], (tenant) => {
    const jobs = jobsOf(tenant);
    const turnedOn = new Set<string>();
    const nodes = jobNodesOf(tenant).map((node, index): MapNode => {
      const { name, hipri, ioengine } = jobs[index];
      const isOverridden = entryOf(node, "hipri")?.origin.file.startsWith("--set");
      if (hipri || isOverridden || !canPoll(ioengine)) return node;
      turnedOn.add(name);
      return withKey(node, "hipri", scalarNode(1, { file: "--completion" }));
    });

    for (const engine of new Set(jobs.map((job) => job.ioengine).filter((name) => !canPoll(name)))) {
      const names = new Set(jobs.filter((job) => job.ioengine === engine).map((job) => job.name));
      const polling = engine === "libaio" ? "io_uring (or pvsync2)" : "pvsync2 (or io_uring)";
      notice(
        `--completion has no effect on ${listOf([...names])}: ioengine=${engine} cannot poll, ` +
          `so its I/O always completes by interrupt; ioengine=${polling} can poll`,
      );
    }
    if (turnedOn.size === 0) return tenant;
    notice(
      `--completion turned hipri on for ${listOf([...turnedOn])}, since a method acts only on polled I/O`,
    );
    return withKey(tenant, "jobs", listNode(nodes, tenant.origin));
  });
}

/** A first look. The notices come when the jobs are resolved for good. */
export function jobsOf(tenant: Node): Job[] {
  return resolveJobs(sectionsOf(tenant), { notice: () => {} });
}
