/**
 * One level of CFS (`cfs_rq`): the entity that has had the least virtual runtime runs next. A sorted
 * list stands for the kernel's tree, since a CPU seldom has more than a few entities waiting.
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
  /** The head of the waiting entities, by rising vruntime. */
  private leftmost: Entity | undefined = undefined;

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

  /** An entity wakes, runs and sleeps, on a queue that is otherwise empty. */
  passThrough(entity: Entity, ranNs: Nanos): void {
    this.placeWaking(entity);
    entity.vruntime += ranNs * entity.pace;
    if (entity.vruntime > this.minVruntime) this.minVruntime = entity.vruntime;
  }

  /** Chooses who runs (`pick_next_entity`). The queue must have entities, and none running. */
  pick(): Entity {
    const { next, last } = this;
    const leftmost = this.leftmost as Entity;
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
    const { current, leftmost } = this;
    if (current === undefined || leftmost === undefined) return false;
    if (current.stintNs > sliceNs) {
      this.forgetBuddy(current);
      return true;
    }
    const lead = current.vruntime - leftmost.vruntime;
    return current.stintNs >= this.tunables.minGranularityNs && lead > sliceNs;
  }

  private forgetBuddy(entity: Entity): void {
    if (this.next === entity) this.next = undefined;
    if (this.last === entity) this.last = undefined;
  }

  private advanceMinVruntime(): void {
    const { current, leftmost } = this;
    let least = (current ?? (leftmost as Entity)).vruntime;
    if (leftmost !== undefined && leftmost.vruntime < least) least = leftmost.vruntime;
    if (least > this.minVruntime) this.minVruntime = least;
  }

  private insert(entity: Entity): void {
    let before: Entity | undefined;
    let after = this.leftmost;
    for (; after !== undefined && after.vruntime <= entity.vruntime; after = after.behind) before = after;
    entity.behind = after;
    if (before === undefined) this.leftmost = entity;
    else before.behind = entity;
  }

  private remove(entity: Entity): void {
    let before = this.leftmost as Entity;
    if (before === entity) this.leftmost = entity.behind;
    else {
      while (before.behind !== entity) before = before.behind as Entity;
      before.behind = entity.behind;
    }
    entity.behind = undefined;
  }
}
