/** A thread belongs to one CPU at a time. It is portable, and takes its program along when it moves. */
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";
import { weightOfNice } from "../../scenario/nice.js";
import { IoContext } from "../block/io-context.js";
import type { Core } from "./core.js";
import { Entity } from "./fair/entity.js";
import { LoadAverage } from "./fair/load-average.js";
import type { Usage } from "./usage.js";
import { Wait } from "./wait.js";

export interface Program<Report = unknown> {
  /**
   * Does a few microseconds of work without a break, and says what it waits for. It is called again
   * whenever the thread has the CPU, so it must check that what it waited for has happened.
   */
  step(core: Core, thread: Thread): Wait;
  /** From 0 to 1. */
  progress(nowNs: Nanos): number;
  report(): Report;
}

export interface ThreadIdentity {
  /** Its index on the host. */
  readonly id: number;
  readonly tenant: number;
  readonly nice: number;
  /** The CPUs that it may run on, in rising order. */
  readonly affinity: readonly number[];
}

export class Thread {
  readonly id: number;
  readonly tenant: number;
  readonly isPinned: boolean;
  readonly entity: Entity;
  readonly io = new IoContext();
  /** What its last step ended with; `Yield` once it is woken. */
  wait = Wait.Yield;
  /** How much of the time it is runnable. A new thread counts as always (`init_entity_runnable_average`). */
  readonly runnable: LoadAverage;
  runnableSinceNs: Nanos = 0;
  lastRanNs: Nanos = 0;
  /** Time in `Wait.Spin`, less interrupts. */
  spunNs: Nanos = 0;
  /** Where it woke the time before (`recent_used_cpu`). */
  recentCpu = -1;
  /** Work that a switch has left for its next return to user mode. */
  aftermathNs: Nanos = 0;
  hasMoved = false;

  constructor(
    identity: ThreadIdentity,
    readonly program: Program,
    readonly usage: Usage,
    nowNs: Nanos,
  ) {
    this.id = identity.id;
    this.tenant = identity.tenant;
    this.isPinned = identity.affinity.length === 1;
    this.entity = new Entity(identity.id, weightOfNice(identity.nice));
    this.runnable = new LoadAverage(1, nowNs);
  }

  get load(): number {
    return this.runnable.share * this.entity.weight;
  }

  updateLoad(nowNs: Nanos): void {
    if (this.entity.isQueued) {
      this.runnable.activeNs += nowNs - this.runnableSinceNs;
      this.runnableSinceNs = nowNs;
    }
    this.runnable.update(nowNs);
  }
}
portable(Thread);
