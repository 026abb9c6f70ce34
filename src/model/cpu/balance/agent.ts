/** One CPU's side of wake-up placement and load balancing: it reports, asks, and hands threads over. */
import { MICROSECOND, type Nanos } from "../../../engine/time.js";
import { COSTS, HOP_NS } from "../../host-costs.js";
import { allowsCpu } from "../affinity.js";
import type { Core } from "../core.js";
import { MIGRATION_COST_NS } from "../fair/tunables.js";
import { CpuMessage } from "../messages.js";
import type { Thread } from "../thread.js";
import { BalancerMessage, CAPACITY, LOAD_SCALE, PullKind, PullOutcome, WATCH_NS } from "./messages.js";

/** A CPU that expects a shorter idle spell does not pull (`max_newidle_lb_cost`). Assumed. */
const NEWLY_IDLE_COST_NS = 20 * MICROSECOND;
/** After more failures than this, cache-hot threads move too (`cache_nice_tries`). */
const CACHE_NICE_TRIES = 1;
/** `sysctl_sched_nr_migrate`. */
const MOST_THREADS_PER_PULL = 32;

export class BalanceAgent {
  private watchedUntilNs: Nanos = 0;
  /** 0 for idle, 1 for busy, 2 for overloaded. */
  private reportedLevel = 0;

  constructor(private readonly core: Core) {}

  get isWatched(): boolean {
    return this.core.clockNs < this.watchedUntilNs;
  }

  /** Whether a waking thread stays here. If not, the balancer's `Place` says where it goes. */
  keepsWaking(thread: Thread): boolean {
    const { core } = this;
    const { recentCpu } = thread;
    thread.recentCpu = core.cpu;
    if (thread.isPinned || !core.isBusyFor(thread)) return true;
    // The question overlaps the interrupt handler, whose cost includes the search.
    core.port.send(core.host.balancer, HOP_NS, BalancerMessage.Wake, thread.id, recentCpu, core.cpu);
    return false;
  }

  place(thread: Thread, cpu: number): void {
    if (cpu === this.core.cpu || !this.canHandOver()) this.core.enqueue(thread, true);
    else this.handOver(thread, cpu, true);
  }

  takeOver(thread: Thread, isWaking: boolean): void {
    const { core } = this;
    thread.entity.vruntime += core.cgroups.groupFor(thread.tenant).threads.minVruntime;
    core.residents.add(thread);
    thread.io.countAsSleeper(core, 1);
    core.interrupt(COSTS.wakeInterruptNs);
    core.enqueue(thread, isWaking);
  }

  watch(): void {
    this.watchedUntilNs = this.core.port.nowNs + WATCH_NS;
    this.reportedLevel = -1;
    this.noteRunningCount();
  }

  noteRunningCount(): void {
    const { core } = this;
    if (!this.isWatched) return;
    const { runningCount } = core.runQueue;
    const level = Math.min(runningCount, 2);
    if (level === this.reportedLevel) return;
    const wouldPull = level === 0 && this.reportedLevel > 0 && core.idle.meanNs >= NEWLY_IDLE_COST_NS;
    this.reportedLevel = level;
    core.send(core.host.balancer, BalancerMessage.Running, runningCount, +wouldPull);
  }

  reportLoad(isActive: boolean): void {
    const { core } = this;
    if (!core.host.hasMovableThreads) return;
    const load = Math.min(Math.round(core.cgroups.totalLoad() * LOAD_SCALE), 2 ** 31 - 1);
    const utilisation = isActive ? Math.round(core.tick.utilisation.share * CAPACITY) : 0;
    const runningCount = this.runningCountNow();
    this.reportedLevel = Math.min(runningCount, 2);
    core.send(
      core.host.balancer,
      BalancerMessage.Load,
      runningCount,
      load,
      utilisation,
      core.residents.all.size,
    );
  }

  /** `load_balance`, on the busier CPU. */
  pull(cpu: number, kind: PullKind, amount: number, failures: number): void {
    const { core } = this;
    const { runQueue, host } = core;
    const allowed = [...core.residents.all].filter(
      (thread) =>
        thread.entity.isQueued &&
        !runQueue.groupOf(thread).isThrottled &&
        allowsCpu(host.threads[thread.id].affinity, cpu),
    );
    let outcome = allowed.length > 0 ? PullOutcome.Declined : PullOutcome.Pinned;
    if (this.canHandOver()) {
      const waiting = allowed.filter((thread) => thread !== runQueue.current);
      const running = allowed.find((thread) => thread === runQueue.current);
      const mayForce = kind === PullKind.Threads && failures > CACHE_NICE_TRIES + 2;
      if (
        this.giveWaiting(waiting, cpu, kind, amount, failures) ||
        (mayForce && this.giveRunning(running, cpu))
      ) {
        outcome = PullOutcome.Moved;
      }
    }
    core.send(host.balancer, BalancerMessage.Pulled, cpu, kind, outcome, runQueue.runningCount);
  }

  /** `detach_tasks`: those that have waited longest go first. Returns whether any went. */
  private giveWaiting(
    threads: Thread[],
    cpu: number,
    kind: PullKind,
    amount: number,
    failures: number,
  ): boolean {
    const { core } = this;
    let left = amount;
    threads.sort((first, second) => first.lastRanNs - second.lastRanNs);
    for (const thread of threads.slice(0, MOST_THREADS_PER_PULL)) {
      if (left <= 0 || this.runningCountNow() <= 1) break;
      if (core.clockNs - thread.lastRanNs < MIGRATION_COST_NS && failures <= CACHE_NICE_TRIES) continue;
      const size =
        kind === PullKind.Load ? core.runQueue.groupOf(thread).scaleLoad(thread.load) * LOAD_SCALE : 1;
      if (size / 2 ** Math.min(failures, 31) > left) continue;
      left -= Math.max(size, 1);
      core.dequeue(thread);
      this.handOver(thread, cpu, false);
    }
    return left < amount;
  }

  /** `active_load_balance_cpu_stop`, for when those that wait cannot move. */
  private giveRunning(thread: Thread | undefined, cpu: number): boolean {
    const { core } = this;
    if (thread === undefined || core.runQueue.runningCount <= 1) return false;
    core.preempt();
    core.dequeue(thread);
    this.handOver(thread, cpu, false);
    return true;
  }

  /** A thread whose last step ends after the engine's time has left the run queue, but still keeps others waiting. */
  private runningCountNow(): number {
    const { runQueue, isAhead, lastThread } = this.core;
    const isStillOn = isAhead && runQueue.current === undefined && lastThread?.entity.isQueued === false;
    return runQueue.runningCount + +(isStillOn && runQueue.runningCount > 0);
  }

  /** A thread that was on its way when the run ended would be in no CPU's report. */
  private canHandOver(): boolean {
    return this.core.clockNs + COSTS.switchOutNs + HOP_NS < this.core.host.measured.toNs;
  }

  private handOver(thread: Thread, cpu: number, isWaking: boolean): void {
    const { core } = this;
    thread.entity.vruntime -= core.runQueue.groupOf(thread).threads.minVruntime;
    thread.hasMoved = true;
    if (thread.usage.counts(core)) thread.usage.migrations++;
    thread.io.countAsSleeper(core, -1);
    core.residents.moveAway(thread, cpu);
    if (core.lastThread === thread) core.lastThread = undefined;
    core.port.hand(
      thread,
      core.host.firstCpu + cpu,
      core.hopDelayNs(),
      CpuMessage.Arrive,
      +isWaking,
      thread.id,
    );
  }
}
