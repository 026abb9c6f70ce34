/** A tenant's cgroup on one CPU: its threads there, and the entity that competes for them. */
import type { Nanos } from "../../../engine/time.js";
import { Entity } from "./entity.js";
import { FairQueue } from "./fair-queue.js";
import type { Tunables } from "./tunables.js";

const MIN_SHARES = 2;

export class Group {
  readonly entity: Entity;
  readonly threads: FairQueue;
  /** The average runnable weight of its threads here, and on all other CPUs, as of the last tick. */
  load = 0;
  loadElsewhere = 0;
  /** What is left of its slice of `cpu.max`; below zero it is a debt. Infinite without a limit. */
  runtimeNs: Nanos;
  isThrottled = false;
  isAwaitingRuntime = false;

  constructor(
    readonly tenant: number,
    readonly shares: number,
    readonly isLimited: boolean,
    tunables: Tunables,
  ) {
    this.entity = new Entity(tenant, shares);
    this.threads = new FairQueue(tunables);
    this.runtimeNs = isLimited ? 0 : Number.POSITIVE_INFINITY;
  }

  /** The tenant's shares are split between the CPUs as its load is (`calc_group_shares`). */
  weightFor(queuedWeight: number): number {
    if (this.loadElsewhere === 0) return this.shares;
    const load = Math.max(queuedWeight, this.load);
    return Math.max(MIN_SHARES, ((this.shares * load) / (load + this.loadElsewhere)) | 0);
  }

  /** What some of its threads' load weighs against other tenants' (`task_h_load`). */
  scaleLoad(load: number): number {
    return (this.shares * load) / Math.max(1, this.load + this.loadElsewhere);
  }
}
