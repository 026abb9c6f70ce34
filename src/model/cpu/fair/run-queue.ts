/**
 * A CPU's run queue, after kernel/sched/fair.c of Linux 6.1, with two levels: tenants compete by
 * `cpu.weight`, and within each, threads compete by nice. It keeps no clock: callers charge the running
 * thread before they change anything.
 */
import type { Nanos } from "../../../engine/time.js";
import type { Thread } from "../thread.js";
import type { Entity } from "./entity.js";
import { FairQueue } from "./fair-queue.js";
import type { Group } from "./group.js";
import { THREADS_PER_PERIOD, type Tunables } from "./tunables.js";

export class RunQueue {
  current: Thread | undefined = undefined;
  /** Threads that run or wait to, less the throttled ones (`nr_running`). */
  runningCount = 0;
  needResched = false;
  private readonly root: FairQueue;

  /** `threads` and `groups` are this CPU's, by their index on the host. */
  constructor(
    private readonly tunables: Tunables,
    private readonly threads: readonly (Thread | undefined)[],
    private readonly groups: readonly (Group | undefined)[],
  ) {
    this.root = new FairQueue(tunables);
  }

  groupOf(thread: Thread): Group {
    return this.groups[thread.tenant] as Group;
  }

  charge(group: Group, ranNs: Nanos): void {
    group.threads.charge(ranNs);
    this.root.charge(ranNs);
  }

  enqueue(thread: Thread, isWaking: boolean): void {
    const group = this.groupOf(thread);
    if (isWaking) group.threads.placeWaking(thread.entity);
    group.threads.enqueue(thread.entity);
    if (group.isThrottled) return;
    this.runningCount++;
    this.enqueueGroup(group);
    if (this.current !== undefined) this.checkPreemption(this.current, thread);
  }

  dequeue(thread: Thread): void {
    const group = this.groupOf(thread);
    const { root } = this;
    group.threads.dequeue(thread.entity);
    const wasRunning = thread === this.current;
    if (wasRunning) this.current = undefined;
    if (group.isThrottled) return;
    this.runningCount--;
    if (group.threads.count === 0) {
      root.dequeue(group.entity);
      return;
    }
    this.reweight(group);
    if (!wasRunning) return;
    root.putBack();
    // The tenant's slice is not over, so another of its threads should have the rest.
    root.next = group.entity;
  }

  /** `enqueue`, `pick`, `charge` and `dequeue` in one, when nobody else is runnable. */
  passThrough(thread: Thread, group: Group, ranNs: Nanos): void {
    const weight = group.weightFor(thread.entity.weight);
    if (weight !== group.entity.weight) group.entity.setWeight(weight);
    group.threads.passThrough(thread.entity, ranNs);
    this.root.passThrough(group.entity, ranNs);
  }

  /** The running thread goes back to wait. */
  putBack(): void {
    this.groupOf(this.current as Thread).threads.putBack();
    this.root.putBack();
    this.current = undefined;
  }

  /** Chooses who runs, when nobody does. */
  pick(): Thread | undefined {
    this.needResched = false;
    if (this.runningCount === 0) return undefined;
    const group = this.groups[this.root.pick().id] as Group;
    this.current = this.threads[group.threads.pick().id];
    return this.current;
  }

  /** Ends the running thread's turn if it, or its tenant, has had its slice (`task_tick_fair`). */
  tick(): void {
    if (this.current === undefined) return;
    const { root } = this;
    const group = this.groupOf(this.current);
    this.reweight(group);
    const { minGranularityNs } = this.tunables;
    const groupSliceNs = (this.periodNs(this.runningCount) * group.entity.weight) / root.weight;
    const threadSliceNs = (groupSliceNs * this.current.entity.weight) / group.threads.weight;
    if (group.threads.isSliceOver(Math.max(threadSliceNs, minGranularityNs))) this.needResched = true;
    if (root.isSliceOver(Math.max(groupSliceNs, minGranularityNs))) this.needResched = true;
  }

  /** None of the group's threads may be running. */
  throttle(group: Group): void {
    group.isThrottled = true;
    this.runningCount -= group.threads.count;
    if (group.entity.isQueued) this.root.dequeue(group.entity);
  }

  unthrottle(group: Group): void {
    group.isThrottled = false;
    this.runningCount += group.threads.count;
    if (group.threads.count > 0) this.enqueueGroup(group);
  }

  private enqueueGroup(group: Group): void {
    this.reweight(group);
    if (group.entity.isQueued) return;
    this.root.placeWaking(group.entity);
    this.root.enqueue(group.entity);
  }

  private reweight(group: Group): void {
    const weight = group.weightFor(group.threads.weight);
    if (weight !== group.entity.weight) this.root.reweight(group.entity, weight);
  }

  /** `check_preempt_wakeup`: the two are compared at the level where they are siblings. */
  private checkPreemption(current: Thread, woken: Thread): void {
    if (this.needResched) return;
    const wokenGroup = this.groupOf(woken);
    const isSameTenant = current.tenant === woken.tenant;
    const queue = isSameTenant ? wokenGroup.threads : this.root;
    const challenger = isSameTenant ? woken.entity : wokenGroup.entity;
    if (!queue.shouldYieldTo(queue.current as Entity, challenger)) return;
    this.needResched = true;
    queue.next = challenger;
    if (!isSameTenant) return;
    this.root.next = wokenGroup.entity;
    if (queue.count >= THREADS_PER_PERIOD) queue.last = current.entity;
  }

  /** The time in which each of so many threads should run once (`__sched_period`). */
  private periodNs(threadCount: number): Nanos {
    const { latencyNs, minGranularityNs } = this.tunables;
    return threadCount > THREADS_PER_PERIOD ? threadCount * minGranularityNs : latencyNs;
  }
}
