/** Replaces each `fio: FILE` with the jobs of that file, read for the host that they will run on. */
import {
  childOf,
  editEach,
  entryOf,
  listNode,
  type MapNode,
  type Node,
  textOf,
  withKey,
  withoutKey,
} from "../document/tree.js";
import type { FioReadOptions, FioSection } from "../fio/index.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { parseSize } from "../units.js";
import { withCommas } from "../wording.js";
import { nodeOfSection } from "./job-nodes.js";

/** What fio's `$ncpus` and `$mb_memory` stand for, where the host says. */
export type Machine = Pick<FioReadOptions, "ncpus" | "memoryBytes">;
export type FioFileReader = (reference: Node, machine: Machine) => FioSection[];

export function inlineFioFiles(root: Node, read: FioFileReader): Node {
  let values = 0;

  /** Keys beside `fio` override the options of each job in the file. */
  const jobsOf = (item: Node, machine: Machine): Node[] => {
    const reference = entryOf(item, "fio")?.node;
    if (item.kind !== "map" || !reference) return [item];
    if (textOf(reference) === undefined) {
      throw new InputError(
        "`fio` takes the path of one job file",
        "for several, write jobs: [{fio: a.fio}, {fio: b.fio}]",
        reference.origin,
      );
    }
    const overrides = withoutKey(item, "fio").entries;
    return read(reference, machine).map((section) => {
      values += 1 + section.options.length + overrides.length;
      if (values > LIMITS.values) {
        const problem = `the job files add up to over ${withCommas(LIMITS.values)} options`;
        throw new InputError(problem, "`count` repeats a host or a tenant", reference.origin);
      }
      const job = nodeOfSection(section);
      return { ...job, entries: [...job.entries, ...overrides] };
    });
  };

  const inline = (tenant: MapNode, machine: Machine): MapNode => {
    const jobs = childOf(tenant, "jobs") ?? listNode([], tenant.origin);
    if (jobs.kind !== "list") return tenant;
    const file = tenant.entries.filter(({ key }) => key === "fio" && childOf(tenant, key));
    const items = file.length > 0 ? [{ ...tenant, entries: file }, ...jobs.items] : jobs.items;
    if (!items.some((item) => entryOf(item, "fio"))) return tenant;
    const inlined = listNode(
      items.flatMap((item) => jobsOf(item, machine)),
      jobs.origin,
    );
    return withKey(withoutKey(tenant, "fio"), "jobs", inlined);
  };

  return editEach(root, ["hosts"], (host) => {
    const machine = machineOf(host);
    return editEach(host, ["tenants"], (tenant) => inline(tenant, machine)) as MapNode;
  });
}

/** The host has not been checked yet. A bad value counts as absent here, and the schema will name it. */
function machineOf(host: MapNode): Machine {
  const cpus = childOf(host, "cpus");
  const count = Number(textOf(cpus) ?? textOf(childOf(cpus, "count")));
  const ncpus = Number.isInteger(count) && count > 0 && count <= LIMITS.cpusPerHost ? count : undefined;
  const memory = textOf(childOf(host, "memory"));
  try {
    return { ncpus, memoryBytes: memory === undefined ? undefined : parseSize(memory) };
  } catch {
    return { ncpus };
  }
}
