/** Which worker runs what. The choice changes a run's speed, and never its result. */
import type { ActorId } from "../engine/actor.js";
import { hostActorCount } from "../model/host-plan.js";
import type { Host, Scenario } from "../scenario/scenario.js";

export const PLACEMENTS = ["host", "actor"] as const;
export type Placement = (typeof PLACEMENTS)[number];

/** More workers than this would have nothing to run. */
export function usefulWorkers({ hosts }: Scenario, placement: Placement): number {
  return placement === "host" ? hosts.length : hosts.reduce((sum, host) => sum + hostActorCount(host), 0);
}

/** Each worker's hosts: the one with the most threads first, to whichever worker has the fewest so far. */
export function dealHosts({ hosts }: Scenario, workerCount: number): number[][] {
  const hands = Array.from({ length: workerCount }, () => ({ threads: 0, hosts: [] as number[] }));
  const bySize = hosts
    .map((host, index) => ({ index, threads: threadCount(host) }))
    .sort((a, b) => b.threads - a.threads);
  for (const { index, threads } of bySize) {
    const hand = hands.reduce((lightest, other) => (other.threads < lightest.threads ? other : lightest));
    hand.threads += Math.max(threads, 1);
    hand.hosts.push(index);
  }
  return hands.map((hand) => hand.hosts);
}

export function workerOfActor(actor: ActorId, workerCount: number): number {
  return actor % workerCount;
}

export function threadCount({ tenants }: Host): number {
  return tenants.flatMap(({ jobs }) => jobs).reduce((sum, { numjobs }) => sum + numjobs, 0);
}
