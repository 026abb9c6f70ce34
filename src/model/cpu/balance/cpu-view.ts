/** What the balancer knows of each CPU: its place in the topology, and what it last reported. */
import type { Nanos } from "../../../engine/time.js";
import type { CpuTopology } from "../../../scenario/scenario.js";

export class CpuView {
  runningCount = 0;
  load = 0;
  utilisation = 0;
  residentCount = 0;
  /** Pulls in a row that moved nothing (`nr_balance_failed`). */
  failures = 0;
  nextBalanceNs: Nanos = 0;
  /** The CPUs of its core, itself included. */
  siblings: readonly CpuView[] = [];

  constructor(
    readonly cpu: number,
    readonly node: NodeView,
    readonly indexInNode: number,
  ) {}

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
}

export function viewTopology(topology: CpuTopology): { cpus: CpuView[]; nodes: NodeView[] } {
  const cpus = new Array<CpuView>(topology.count);
  const nodes = topology.nodes.map((members) => {
    const node: NodeView = { cpus: [], scanLimit: members.length };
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
