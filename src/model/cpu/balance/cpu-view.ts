/** What the balancer knows of each CPU: its place in the topology, and what it last reported. */
import type { Nanos } from "../../../engine/time.js";
import type { CpuTopology } from "../../../scenario/scenario.js";

export class CpuView {
  runningCount = 0;
  load = 0;
  utilisation = 0;
  residentCount = 0;
  coreResidentCount = 0;
  /** Pulls in a row that moved nothing (`nr_balance_failed`). */
  failures = 0;
  nextBalanceNs: Nanos = 0;
  /** How far its current search for a CPU to pull from has come. */
  sourcesTried = 0;
  readonly reaches: Reach[] = [];
  /** The CPUs of its core, itself included. */
  siblings: readonly CpuView[] = [];

  constructor(
    readonly cpu: number,
    readonly node: NodeView,
    readonly indexInNode: number,
  ) {}

  setResidentCount(count: number): void {
    const change = count - this.residentCount;
    this.residentCount = count;
    this.node.residentCount += change;
    for (const sibling of this.siblings) sibling.coreResidentCount += change;
  }

  /** The CPUs that it might pull from, the most loaded first. */
  sources(): readonly CpuView[] {
    if (this.reaches.length === 1) return this.reaches[0].sources;
    const all = new Set(this.reaches.flatMap(({ sources }) => sources));
    return [...all].sort((first, second) => second.load - first.load);
  }

  get isIdle(): boolean {
    return this.runningCount === 0;
  }

  get isCoreIdle(): boolean {
    for (const sibling of this.siblings) if (!sibling.isIdle) return false;
    return true;
  }
}

/** The CPUs that share a last-level cache. */
export interface NodeView {
  readonly cpus: CpuView[];
  /** How many of them a wake-up may look at (`nr_idle_scan`). */
  scanLimit: number;
  residentCount: number;
}

/** The CPUs between which some thread may move. */
export interface Reach {
  /** Those that had threads waiting at the last tick, the most loaded first. */
  sources: CpuView[];
}

/** One for each distinct affinity of more than one CPU, but for those that lie within a wider one. */
export function viewReaches(cpus: readonly CpuView[], affinities: readonly (readonly number[])[]): Reach[] {
  const widestFirst = [...new Set(affinities)]
    .filter(({ length }) => length > 1)
    .sort((a, b) => b.length - a.length);
  return widestFirst.flatMap((affinity) => {
    const members = affinity.map((cpu) => cpus[cpu]);
    if (members[0].reaches.some((wider) => members.every(({ reaches }) => reaches.includes(wider))))
      return [];
    const reach: Reach = { sources: [] };
    for (const member of members) member.reaches.push(reach);
    return [reach];
  });
}

export function viewTopology(topology: CpuTopology): { cpus: CpuView[]; nodes: NodeView[] } {
  const cpus = new Array<CpuView>(topology.count);
  const nodes = topology.nodes.map((members) => {
    const node: NodeView = { cpus: [], scanLimit: members.length, residentCount: 0 };
    for (const [index, cpu] of members.entries()) {
      cpus[cpu] = new CpuView(cpu, node, index);
      node.cpus.push(cpus[cpu]);
    }
    return node;
  });
  for (const core of topology.siblings) {
    const siblings = core.map((cpu) => cpus[cpu]);
    for (const view of siblings) view.siblings = siblings;
  }
  return { cpus, nodes };
}
