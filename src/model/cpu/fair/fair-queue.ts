/**
 * One level of CFS (`cfs_rq`): the entity that has had the least virtual runtime runs next. A sorted
 * array stands for the kernel's tree, since a CPU seldom has more than a few entities waiting.
 */
import type { Nanos } from "../../../engine/time.js";
import type { Entity } from "./entity.js";
import type { Tunables } from "./tunables.js";

export class FairQueue {
  /** Of the queued entities, the running one included. */
  count = 0;
  weight = 0;
  minVruntime = 0;
  current: Entity | undefined = undefined;
  /** Buddies run before their turn when that is not too unfair: first `next`, then `last`. */
  next: Entity | undefined = undefined;
  last: Entity | undefined = undefined;
  /** By falling vruntime, so that the leftmost is taken from the end. Stale from `waitingCount` on. */
  private readonly waiting: Entity[] = [];
  private waitingCount = 0;

  constructor(private readonly tunables: Tunables) {}

  /** A sleeper gets at most half a period of credit (`place_entity`). */
  placeWaking(entity: Entity): void {
    const floor = this.minVruntime - this.tunables.latencyNs / 2;
    if (entity.vruntime < floor) entity.vruntime = floor;
  }

  enqueue(entity: Entity): void {
    entity.isQueued = true;
    this.count++;
    this.weight += entity.weight;
    this.insert(entity);
  }

  dequeue(entity: Entity): void {
    entity.isQueued = false;
    this.count--;
    this.weight -= entity.weight;
    this.forgetBuddy(entity);
    if (entity === this.current) this.current = undefined;
    else this.remove(entity);
    if (this.count > 0) this.advanceMinVruntime();
  }

  reweight(entity: Entity, weight: number): void {
    if (entity.isQueued) this.weight += weight - entity.weight;
    entity.setWeight(weight);
  }

  /** Charges the running entity (`update_curr`). */
  charge(ranNs: Nanos): void {
    const current = this.current as Entity;
    current.vruntime += ranNs * current.pace;
    current.stintNs += ranNs;
    this.advanceMinVruntime();
  }

  /** Chooses who runs (`pick_next_entity`). The queue must have entities, and none running. */
  pick(): Entity {
    const { next, last } = this;
    const leftmost = this.waiting[this.waitingCount - 1];
    let chosen = leftmost;
    if (next !== undefined && !this.shouldYieldTo(next, leftmost)) chosen = next;
    else if (last !== undefined && !this.shouldYieldTo(last, leftmost)) chosen = last;
    this.remove(chosen);
    this.forgetBuddy(chosen);
    chosen.stintNs = 0;
    this.current = chosen;
    return chosen;
  }

  /** The running entity goes back to wait (`put_prev_entity`). */
  putBack(): void {
    this.insert(this.current as Entity);
    this.current = undefined;
  }

  /** Whether `entity` leads `other` by more than the wake-up granularity (`wakeup_preempt_entity`). */
  shouldYieldTo(entity: Entity, other: Entity): boolean {
    return entity.vruntime - other.vruntime > this.tunables.wakeupGranularityNs * other.pace;
  }

  /** Whether the running entity has had its slice (`check_preempt_tick`). */
  isSliceOver(sliceNs: Nanos): boolean {
    const { current } = this;
    if (current === undefined || this.waitingCount === 0) return false;
    if (current.stintNs > sliceNs) {
      this.forgetBuddy(current);
      return true;
    }
    const lead = current.vruntime - this.waiting[this.waitingCount - 1].vruntime;
    return current.stintNs >= this.tunables.minGranularityNs && lead > sliceNs;
  }

  private forgetBuddy(entity: Entity): void {
    if (this.next === entity) this.next = undefined;
    if (this.last === entity) this.last = undefined;
  }

  private advanceMinVruntime(): void {
    const { current, waitingCount } = this;
    let least = current === undefined ? Number.POSITIVE_INFINITY : current.vruntime;
    if (waitingCount > 0 && this.waiting[waitingCount - 1].vruntime < least) {
      least = this.waiting[waitingCount - 1].vruntime;
    }
    if (least > this.minVruntime) this.minVruntime = least;
  }

  private insert(entity: Entity): void {
    const { waiting } = this;
    let index = this.waitingCount++;
    for (; index > 0 && waiting[index - 1].vruntime <= entity.vruntime; index--)
      waiting[index] = waiting[index - 1];
    waiting[index] = entity;
  }

  private remove(entity: Entity): void {
    const { waiting } = this;
    const last = --this.waitingCount;
    let index = last;
    while (waiting[index] !== entity) index--;
    for (; index < last; index++) waiting[index] = waiting[index + 1];
  }
}
