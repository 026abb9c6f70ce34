/** A host's CPUs, each placed in exactly one NUMA node and one core. */
import type { Place } from "../document/place.js";
import type { CpuTopology } from "../scenario.js";
import type { WrittenHost } from "../schema/host.js";
import type { HostInput } from "../schema/scenario.js";
import type { Resolved } from "./context.js";

type Groups = readonly (readonly number[])[];

export function resolveTopology(
  written: WrittenHost["cpus"],
  countToFit: () => number,
  place: Place,
): Resolved<CpuTopology, HostInput["cpus"]> {
  const fields = typeof written === "object" ? written : { count: written };
  const { nodes: writtenNodes = [], siblings: writtenCores = [] } = fields;
  const named = [...writtenNodes, ...writtenCores].reduce(
    (most, group) => Math.max(most, (group.at(-1) ?? 0) + 1),
    0,
  );
  const count = fields.count ?? (named || countToFit());
  const all = Array.from({ length: count }, (_, cpu) => cpu);

  const nodes = writtenNodes.length > 0 ? writtenNodes : [all];
  const nodeOf = groupOfEachCpu(nodes, count, place.at("nodes"));
  const homeless = nodeOf.indexOf(-1);
  if (homeless >= 0)
    throw place.at("nodes").error(`CPU ${homeless} is in no node`, `list each of the ${count} CPUs once`);

  const coreOf = groupOfEachCpu(writtenCores, count, place.at("siblings"));
  const torn = writtenCores.findIndex((core) => core.some((cpu) => nodeOf[cpu] !== nodeOf[core[0]]));
  if (torn >= 0)
    throw place.at("siblings", torn).error("this core lies in two nodes", "keep siblings in one node");
  const alone = all.filter((cpu) => coreOf[cpu] < 0).map((cpu) => [cpu]);
  const siblings = [...writtenCores, ...alone].sort((a, b) => a[0] - b[0]);

  const shared = siblings.filter((core) => core.length > 1);
  const isFlat = nodes.length === 1 && shared.length === 0;
  return {
    value: { count, nodes, siblings },
    document: isFlat ? count : { count, nodes: nodes.map(formatCpus), siblings: shared.map(formatCpus) },
  };
}

/** -1 for a CPU in none. */
function groupOfEachCpu(groups: Groups, count: number, place: Place): number[] {
  const groupOf = new Array<number>(count).fill(-1);
  for (const [index, group] of groups.entries()) {
    for (const cpu of group) {
      if (cpu >= count)
        throw place.at(index).error(`there is no CPU ${cpu}`, `name CPUs below ${count}, or raise the count`);
      if (groupOf[cpu] >= 0)
        throw place.at(index).error(`CPU ${cpu} is listed twice`, "put each CPU in one group");
      groupOf[cpu] = index;
    }
  }
  return groupOf;
}

function formatCpus(cpus: readonly number[]): string {
  const firsts = cpus.filter((cpu, index) => cpus[index - 1] !== cpu - 1);
  const lasts = cpus.filter((cpu, index) => cpus[index + 1] !== cpu + 1);
  return firsts.map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`)).join(",");
}
