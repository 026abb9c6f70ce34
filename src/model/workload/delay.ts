/**
 * How fio passes time (`usec_sleep`). `nanosleep` returns late by the timer slack, so fio sleeps that
 * much less than it wants, and spins through whatever is shorter. A short `thinktime` burns CPU.
 * `thinktime_spin` stands for an application's work, so it counts time on the CPU; fio's own loop watches
 * the wall clock, and so gets its work done for free while it is preempted.
 */
import { portable } from "../../engine/portable.js";
import { MICROSECOND, type Nanos } from "../../engine/time.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";

/** A process's default `timer_slack_ns`. */
const TIMER_SLACK_NS = 50 * MICROSECOND;
/** What fio measures at start-up for the shortest `nanosleep`: the slack and an assumed 5 µs. */
const SLEEP_GRANULARITY_NS = TIMER_SLACK_NS + 5 * MICROSECOND;

export class Delay {
  /** What the thread's `spunNs` must reach first. */
  private spunGoalNs: Nanos = 0;
  private endNs: Nanos = 0;

  /** Does `workNs` of work on the CPU, and then waits until `endNs`. */
  start(thread: Thread, workNs: Nanos, endNs: Nanos): void {
    this.spunGoalNs = thread.spunNs + workNs;
    this.endNs = endNs;
  }

  step(core: Core, thread: Thread): Wait {
    if (thread.spunNs < this.spunGoalNs) return core.spin(this.spunGoalNs - thread.spunNs);
    const leftNs = this.endNs - core.clockNs;
    if (leftNs <= 0) {
      core.returnToUser(thread, 0);
      return Wait.None;
    }
    if (leftNs < SLEEP_GRANULARITY_NS) return core.spin(leftNs);
    core.spendInKernel(COSTS.syscallNs);
    core.startTimer(thread, leftNs - SLEEP_GRANULARITY_NS + TIMER_SLACK_NS);
    return Wait.Timer;
  }
}
portable(Delay);
