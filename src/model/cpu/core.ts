/**
 * What a CPU executes, and when. The core runs ahead of the engine's clock: a step of a thread (say,
 * from a wake-up through the next submission to the next sleep) is done in one event, and `clockNs`
 * moves to its end. That saves most events. The price is that an interrupt which arrives within a step
 * is taken at its end, a few microseconds late; no CPU time is lost or counted twice.
 */
import type { ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import type { Nanos } from "../../engine/time.js";
import { SoftwareQueue } from "../block/software-queue.js";
import { COSTS, HOP_NS } from "../host-costs.js";
import type { HostPlan } from "../host-plan.js";
import { TenantMessage } from "../tenant/messages.js";
import { BalanceAgent } from "./balance/agent.js";
import { Cgroups } from "./cgroups.js";
import type { Group } from "./fair/group.js";
import { RunQueue } from "./fair/run-queue.js";
import { Idle } from "./idle.js";
import { CpuMessage } from "./messages.js";
import { Residents } from "./residents.js";
import type { Thread } from "./thread.js";
import { Tick } from "./tick.js";
import { Wait } from "./wait.js";

/** No clock event device is programmed closer than this (`cev_delta2ns`). */
const TIMER_MIN_NS = 1000;

export class Core {
  /** The CPU's work is done up to here, which is never before the engine's time. */
  clockNs: Nanos = 0;
  /** Whether the message in hand arrived while earlier work was still going on. */
  isAhead = false;
  readonly residents = new Residents();
  readonly cgroups: Cgroups;
  readonly runQueue: RunQueue;
  readonly balance: BalanceAgent;
  /** One for each device. */
  readonly queues: readonly SoftwareQueue[];
  readonly idle = new Idle(this);
  readonly tick = new Tick(this);
  /** The thread that ran last, unless it has moved away or the CPU has been idle since. */
  lastThread: Thread | undefined = undefined;
  /** Whose address space is loaded. The idle task borrows it. */
  private cachedThread = -1;
  /** The running thread has been charged up to here. */
  private chargedNs: Nanos = 0;
  private isPaused = false;
  /** Numbers each `Resume`, so that one which has been overtaken is ignored. */
  private pauseCount = 0;

  constructor(
    readonly port: Port,
    readonly host: HostPlan,
    readonly cpu: number,
  ) {
    this.cgroups = new Cgroups(this);
    this.runQueue = new RunQueue(host.tunables, this.residents.byId, this.cgroups.byTenant);
    this.balance = new BalanceAgent(this);
    this.queues = host.devices.map((device) => new SoftwareQueue(this, device));
  }

  /** Brings the clock up to the engine's, as the first thing for each message. */
  catchUp(): void {
    const { nowNs } = this.port;
    this.isAhead = this.clockNs > nowNs;
    if (this.isAhead) return;
    const passedNs = nowNs - this.clockNs;
    this.clockNs = nowNs;
    if (this.runQueue.current?.wait === Wait.Spin) this.countSpin(this.runQueue.current, passedNs);
  }

  /** Charges a thread that is still spinning when the run ends. */
  stop(): void {
    const { current } = this.runQueue;
    if (current === undefined) return;
    const leftNs = Math.max(0, current.usage.toNs - this.clockNs);
    this.clockNs += leftNs;
    current.usage.cpuNs += current.usage.countedNs(this, this.clockNs - this.chargedNs);
    if (current.wait === Wait.Spin) this.countSpin(current, leftNs);
  }

  /** Sends a message from the point that the CPU's work has reached. */
  send(target: ActorId, kind: number, a = 0, b = 0, c = 0, d = 0): void {
    this.port.send(target, this.hopDelayNs(), kind, a, b, c, d);
  }

  hopDelayNs(): Nanos {
    return this.clockNs - this.port.nowNs + HOP_NS;
  }

  spendInKernel(ns: Nanos): void {
    this.clockNs += ns;
  }

  /** Ends a system call that has `ns` of work left. */
  returnToUser(thread: Thread, ns: Nanos): void {
    this.clockNs += ns + thread.aftermathNs;
    thread.aftermathNs = 0;
  }

  spendInUser(thread: Thread, ns: Nanos): void {
    this.clockNs += ns;
    thread.usage.userNs += thread.usage.countedNs(this, ns);
  }

  /** The step that calls this must end with `Wait.Timer` or `Wait.IoTimer`. */
  startTimer(thread: Thread, sleepNs: Nanos): void {
    this.clockNs += COSTS.timerStartNs;
    const firesNs = this.clockNs + Math.max(sleepNs, TIMER_MIN_NS) + COSTS.timerLatencyNs;
    this.port.send(this.port.id, firesNs - this.port.nowNs, CpuMessage.Timer, thread.id);
  }

  /** The time spun is added to the thread's `spunNs`. */
  spin(ns: Nanos): Wait {
    this.resumeAfter(ns);
    return Wait.Spin;
  }

  /** Takes a hard interrupt whose handler runs for `ns`. */
  interrupt(ns: Nanos): void {
    if (this.runQueue.current === undefined) {
      if (this.isAhead) return this.spendForLastThread(ns);
      if (this.idle.isIdle) this.leaveIdle();
    }
    this.clockNs += ns;
  }

  /** Whether a thread that wakes here would have to wait for another. */
  isBusyFor(thread: Thread): boolean {
    return this.runQueue.runningCount > 0 || (this.isAhead && (this.lastThread ?? thread) !== thread);
  }

  /** `try_to_wake_up`, as the last thing for a message. */
  wake(thread: Thread): void {
    if (thread.wait !== Wait.Timer) this.idle.ioWaiters--;
    thread.wait = Wait.Yield;
    if (this.balance.keepsWaking(thread)) {
      const group = this.runQueue.groupOf(thread);
      if (this.isUncontended(group)) return this.runAlone(thread, group);
      this.enqueue(thread, true);
    }
    this.proceed();
  }

  enqueue(thread: Thread, isWaking: boolean): void {
    this.tick.start();
    this.chargeCurrent();
    thread.runnableSinceNs = this.clockNs;
    this.runQueue.enqueue(thread, isWaking);
    this.cgroups.checkRuntime(this.runQueue.groupOf(thread));
    this.balance.noteRunningCount();
  }

  dequeue(thread: Thread): void {
    this.chargeCurrent();
    thread.runnable.activeNs += this.clockNs - thread.runnableSinceNs;
    this.runQueue.dequeue(thread);
    this.cgroups.returnSpareRuntime(this.runQueue.groupOf(thread));
    this.balance.noteRunningCount();
  }

  unthrottle(group: Group): void {
    this.tick.start();
    this.chargeCurrent();
    this.runQueue.unthrottle(group);
  }

  /** Lets the scheduler act on what a message has changed, as the last thing for that message. */
  proceed(): void {
    const { runQueue } = this;
    if (this.isPaused || (runQueue.current !== undefined && !runQueue.needResched)) return;
    if (runQueue.runningCount === 0) this.enterIdle();
    else if (this.isAhead) this.pause();
    else this.run();
  }

  /** One of the thread's I/Os has completed; if it is polling just now, it goes on. */
  proceedWith(thread: Thread): void {
    if (thread === this.runQueue.current && thread.wait === Wait.Poll) this.run();
    else this.proceed();
  }

  resume(pause: number): void {
    if (pause === this.pauseCount) this.run();
  }

  /** `update_curr`. */
  chargeCurrent(): void {
    const { runQueue, clockNs, chargedNs } = this;
    const { current } = runQueue;
    if (current === undefined || clockNs === chargedNs) return;
    const ranNs = clockNs - chargedNs;
    const group = runQueue.groupOf(current);
    this.chargedNs = clockNs;
    this.tick.utilisation.activeNs += ranNs;
    current.usage.cpuNs += current.usage.countedNs(this, ranNs);
    runQueue.charge(group, ranNs);
    this.cgroups.spendRuntime(group, ranNs);
  }

  /** Takes the CPU from the running thread, which stays runnable. */
  preempt(): void {
    const thread = this.runQueue.current as Thread;
    this.chargeCurrent();
    this.runQueue.putBack();
    this.switchOutRunnable(thread);
  }

  private run(): void {
    const { runQueue } = this;
    this.isPaused = false;
    this.pauseCount = (this.pauseCount + 1) | 0;
    let thread = runQueue.current;
    if (thread === undefined || runQueue.needResched) thread = this.schedule();
    if (thread === undefined) {
      this.enterIdle();
      return;
    }
    this.follow(thread, thread.program.step(this, thread));
  }

  /** Whether nothing could tell if a waking thread went through the run queue. */
  private isUncontended(group: Group): boolean {
    const isFree = this.runQueue.runningCount === 0 && !this.isAhead && !this.isPaused;
    return isFree && this.tick.isRunning && !group.isLimited && !this.balance.isWatched;
  }

  /** The common case, in short: a thread wakes on an idle CPU, takes one step and sleeps again. */
  private runAlone(thread: Thread, group: Group): void {
    const { runQueue } = this;
    const wokenNs = this.clockNs;
    this.switchIn(thread);
    const wait = thread.program.step(this, thread);
    if (wait < Wait.Io || wait === Wait.Exit) {
      thread.runnableSinceNs = wokenNs;
      runQueue.enqueue(thread, true);
      runQueue.pick();
      this.follow(thread, wait);
      return;
    }
    this.clockNs += COSTS.switchOutNs;
    const ranNs = this.clockNs - this.chargedNs;
    runQueue.passThrough(thread, group, ranNs);
    this.tick.utilisation.activeNs += ranNs;
    thread.runnable.activeNs += this.clockNs - wokenNs;
    thread.usage.cpuNs += thread.usage.countedNs(this, ranNs);
    thread.wait = wait;
    this.fallAsleep(thread);
  }

  private follow(thread: Thread, wait: Wait): void {
    thread.wait = wait;
    if (wait === Wait.Yield) this.pause();
    else if (wait === Wait.Exit) this.exit(thread);
    else if (wait >= Wait.Io) {
      this.clockNs += COSTS.switchOutNs;
      this.dequeue(thread);
      this.fallAsleep(thread);
    }
  }

  /** `__schedule`. */
  private schedule(): Thread | undefined {
    const { runQueue } = this;
    const previous = runQueue.current;
    if (previous !== undefined) {
      this.chargeCurrent();
      runQueue.putBack();
    }
    const next = runQueue.pick();
    if (next === previous || next === undefined) return next;
    if (previous !== undefined) this.switchOutRunnable(previous);
    this.switchIn(next);
    return next;
  }

  private switchIn(thread: Thread): void {
    if (this.idle.isIdle && !this.isAhead) this.leaveIdle();
    this.chargedNs = this.clockNs;
    this.clockNs += COSTS.switchInNs + this.idle.occupy();
    if (thread.id !== this.cachedThread) this.clockNs += COSTS.processSwitchNs;
    if (thread.hasMoved) this.clockNs += COSTS.migrationNs;
    this.cachedThread = thread.id;
    thread.hasMoved = false;
    thread.aftermathNs = COSTS.switchAftermathNs;
  }

  private fallAsleep(thread: Thread): void {
    this.switchOut(thread);
    if (thread.wait !== Wait.Timer) this.idle.ioWaiters++;
    this.findWork();
  }

  private findWork(): void {
    if (this.runQueue.runningCount > 0) this.pause();
    else this.enterIdle();
  }

  private switchOut(thread: Thread): void {
    this.lastThread = thread;
    thread.lastRanNs = this.clockNs;
    if (thread.usage.counts(this)) thread.usage.switches++;
  }

  private switchOutRunnable(thread: Thread): void {
    this.switchOut(thread);
    this.spendForLastThread(COSTS.switchOutNs);
  }

  private exit(thread: Thread): void {
    this.dequeue(thread);
    this.switchOut(thread);
    this.residents.retire(thread);
    this.lastThread = undefined;
    this.balance.reportLoad(true);
    this.send(this.host.tenants[thread.tenant].actor, TenantMessage.Exited, thread.id);
    this.findWork();
  }

  /** For time that really fell within that thread's turn. */
  private spendForLastThread(ns: Nanos): void {
    const { lastThread } = this;
    this.clockNs += ns;
    this.tick.utilisation.activeNs += ns;
    if (lastThread === undefined) return;
    lastThread.usage.cpuNs += lastThread.usage.countedNs(this, ns);
    this.cgroups.spendRuntime(this.runQueue.groupOf(lastThread), ns);
  }

  private countSpin(thread: Thread, ns: Nanos): void {
    thread.spunNs += ns;
    thread.usage.userNs += thread.usage.countedNs(this, ns);
  }

  private enterIdle(): void {
    if (!this.idle.isIdle || this.isAhead) this.idle.enter();
  }

  private leaveIdle(): void {
    this.lastThread = undefined;
    this.clockNs += this.idle.leave();
  }

  private pause(): void {
    this.isPaused = true;
    this.resumeAfter(0);
  }

  private resumeAfter(ns: Nanos): void {
    this.pauseCount = (this.pauseCount + 1) | 0;
    this.port.send(
      this.port.id,
      Math.max(1, this.clockNs + ns - this.port.nowNs),
      CpuMessage.Resume,
      this.pauseCount,
    );
  }
}
