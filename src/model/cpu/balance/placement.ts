/** Where a new or a waking thread runs. */
import { allowsCpu } from "../affinity.js";
import type { CpuView, NodeView } from "./cpu-view.js";
import { IMBALANCE } from "./imbalance.js";
import { CAPACITY } from "./messages.js";

/** The emptiest CPU, then the emptiest core, then the emptiest node (`find_idlest_cpu`). */
export function placeNew(cpus: readonly CpuView[], affinity: readonly number[]): CpuView {
  const isEmptier = (view: CpuView, other: CpuView): boolean =>
    (view.residentCount - other.residentCount ||
      view.coreResidentCount - other.coreResidentCount ||
      view.node.residentCount - other.node.residentCount) < 0;
  return affinity.reduce((best, cpu) => (isEmptier(cpus[cpu], best) ? cpus[cpu] : best), cpus[affinity[0]]);
}

/** `select_idle_sibling`, for a thread whose own CPU is busy. It never leaves the node. */
export function placeWaking(own: CpuView, recent: CpuView | undefined, affinity: readonly number[]): CpuView {
  const { node } = own;
  const isRecentFree = recent !== undefined && recent !== own && recent.node === node && recent.isIdle;
  if (isRecentFree) return recent;

  let idleSibling: CpuView | undefined;
  let scansLeft = node.scanLimit;
  for (let step = 1; step < node.cpus.length && scansLeft > 0; step++) {
    const view = node.cpus[(own.indexInNode + step) % node.cpus.length];
    if (!allowsCpu(affinity, view.cpu)) continue;
    if (view.isCoreIdle) return view;
    if (view.isIdle) idleSibling ??= view;
    // With SMT the search for a whole idle core has no limit.
    if (own.siblings.length === 1) scansLeft--;
  }
  return idleSibling ?? own;
}

/** The busier the node, the less a wake-up searches, and above 85% not at all (`update_idle_cpu_scan`). */
export function updateScanLimit(node: NodeView): void {
  const utilisation = node.cpus.reduce((sum, view) => sum + view.utilisation, 0) / node.cpus.length;
  const pressure = (IMBALANCE * utilisation) / CAPACITY;
  node.scanLimit = Math.floor(node.cpus.length * Math.max(0, 1 - pressure * pressure));
}
