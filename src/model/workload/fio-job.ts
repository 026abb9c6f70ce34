/**
 * One thread of a fio job: fio's loop (`do_io`) as a state machine, since a thread can lose the CPU in
 * the middle of it. `IoPattern` says which I/O comes next; this says when.
 */
import { portable } from "../../engine/portable.js";
import { Random } from "../../engine/random.js";
import { type Nanos, NEVER } from "../../engine/time.js";
import type { ThreadFiles } from "../../scenario/file-layout.js";
import type { Direction, Job } from "../../scenario/job.js";
import { bytesOf, isAsync } from "../../scenario/layout/job-shape.js";
import type { Core } from "../cpu/core.js";
import type { Program, Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { AsyncEngine } from "./async-engine.js";
import { Delay } from "./delay.js";
import { type IoEngine, prepareRequest } from "./io-engine.js";
import type { JobReport } from "./job-stats.js";
import { IoPattern } from "./pattern/io-pattern.js";
import { RateLimit } from "./rate-limit.js";
import { SyncEngine } from "./sync-engine.js";

const enum Phase {
  /** The top of the loop: is there time, and in which direction? */
  Choose,
  /** Ahead of the rate: sleep until the next I/O is due. */
  Pace,
  Queue,
  Commit,
  /** The queue is full: reap down to `iodepth_low`. */
  Reap,
  Think,
  Thinking,
  /** Wait for every I/O (`io_u_quiesce`), and go on with `afterDrain`. */
  Drain,
  Exit,
}

export class FioJob implements Program<JobReport> {
  private phase = Phase.Choose;
  private afterDrain = Phase.Exit;
  private readonly job: Job;
  private readonly pattern: IoPattern;
  private readonly engine: IoEngine;
  private readonly rate: RateLimit | undefined;
  private readonly delay = new Delay();
  private readonly random: Random;
  /** The rate's choice; without a rate the pattern chooses. */
  private pacedDirection: Direction | undefined = undefined;
  private readonly hipriPercent: number;
  private rampEndNs: Nanos;
  /** `runtime` counts from the end of the ramp. */
  private readonly deadlineNs: Nanos;
  private readonly expectedBytes: number;
  private issuedCount = 0;
  private issuedBytes = 0;
  private thinkStartNs: Nanos = 0;
  private blocksAtLastThink = 0;
  private endNs: Nanos | undefined = undefined;

  constructor(
    files: ThreadFiles,
    seed: number,
    private readonly startNs: Nanos,
  ) {
    const { job } = files;
    this.job = job;
    this.hipriPercent = job.hipri ? job.hipri_percentage : 0;
    this.pattern = new IoPattern(files, seed);
    this.engine = isAsync(job) ? new AsyncEngine(job) : new SyncEngine(job);
    this.random = new Random(seed, `${files.tenantPath}/${files.threadNumber}`);
    this.rate = RateLimit.appliesTo(job) ? new RateLimit(job, this.random, startNs) : undefined;
    this.rampEndNs = job.ramp_time > 0 ? startNs + job.ramp_time : NEVER;
    this.deadlineNs = job.runtime > 0 ? startNs + job.ramp_time + job.runtime : NEVER;
    this.expectedBytes = job.time_based
      ? Number.POSITIVE_INFINITY
      : (bytesOf(job.io_size) || files.passBytes) * job.loops;
    if (job.ramp_time > 0) this.pattern.setRamping(true);
  }

  step(core: Core, thread: Thread): Wait {
    for (;;) {
      const wait = this.runPhase(core, thread);
      if (wait !== Wait.None) return wait;
    }
  }

  progress(nowNs: Nanos): number {
    const byTime = (nowNs - this.startNs) / (this.deadlineNs - this.startNs);
    return Math.min(1, Math.max(byTime, this.issuedBytes / this.expectedBytes || 0));
  }

  report(): JobReport {
    return { endNs: this.endNs, ...this.engine.report() };
  }

  private runPhase(core: Core, thread: Thread): Wait {
    switch (this.phase) {
      case Phase.Choose:
        return this.choose(core, thread);
      case Phase.Pace:
        return this.pace(core, thread);
      case Phase.Queue:
        return this.enqueue(core, thread);
      case Phase.Commit:
        return this.commit(core, thread);
      case Phase.Reap:
        return this.reap(core, thread);
      case Phase.Think:
        return this.startThinking(core, thread);
      case Phase.Thinking:
        return this.think(core, thread);
      case Phase.Drain:
        return this.drain(core, thread);
      case Phase.Exit:
        this.endNs = core.clockNs;
        return Wait.Exit;
    }
  }

  private choose(core: Core, thread: Thread): Wait {
    const { pattern, rate } = this;
    const { clockNs } = core;
    if (clockNs >= this.rampEndNs) this.endRamp(core, thread);
    if (clockNs >= this.deadlineNs) return this.drainThen(Phase.Exit);
    if (rate === undefined) return this.draw(core, thread);
    const direction = rate.choose(pattern.chooseDirection(), clockNs);
    const dueNs = rate.nextNs(direction);
    this.pacedDirection = direction;
    if (dueNs <= clockNs || pattern.ended) return this.draw(core, thread);
    this.delay.start(thread, 0, Math.min(dueNs, this.deadlineNs));
    return this.drainThen(Phase.Pace);
  }

  private pace(core: Core, thread: Thread): Wait {
    const wait = this.delay.step(core, thread);
    if (wait !== Wait.None) return wait;
    return core.clockNs >= this.deadlineNs ? this.goTo(Phase.Exit) : this.draw(core, thread);
  }

  private draw(core: Core, thread: Thread): Wait {
    if (!this.pattern.next(this.pacedDirection)) return this.drainThen(Phase.Exit);
    return this.pattern.startsPass ? this.drainThen(Phase.Queue) : this.enqueue(core, thread);
  }

  private enqueue(core: Core, thread: Thread): Wait {
    const { pattern, engine, hipriPercent } = this;
    const isHipri = hipriPercent === 100 || (hipriPercent > 0 && 100 * this.random.uniform() < hipriPercent);
    engine.add(core, thread, prepareRequest(core, thread, pattern, isHipri));
    this.issuedCount++;
    this.issuedBytes += pattern.bytes;
    this.rate?.count(pattern.direction, pattern.bytes);
    if (engine.queuedCount === 0) return this.reap(core, thread);
    const mustCommit = engine.queuedCount >= this.job.iodepth_batch_submit || this.mustReap();
    return mustCommit ? this.goTo(Phase.Commit) : this.endIteration();
  }

  private commit(core: Core, thread: Thread): Wait {
    return (
      this.engine.commit(core, thread) || (this.mustReap() ? this.reap(core, thread) : this.endIteration())
    );
  }

  /** With both batch limits at 0, fio waits for a completion after every submission (`io_in_polling`). */
  private mustReap(): boolean {
    const { job } = this;
    return (
      this.engine.depth >= job.iodepth ||
      job.iodepth_batch_complete_min + job.iodepth_batch_complete_max === 0
    );
  }

  /** `wait_for_completions`. */
  private reap(core: Core, thread: Thread): Wait {
    const { job, engine } = this;
    this.phase = Phase.Reap;
    const wait = engine.reap(core, thread, job.iodepth_batch_complete_min);
    return wait !== Wait.None || engine.depth > job.iodepth_low ? wait : this.endIteration();
  }

  /** `handle_thinktime`. */
  private endIteration(): Wait {
    const { job, engine } = this;
    if (job.thinktime === 0) return this.goTo(Phase.Choose);
    const blocks =
      job.thinktime_blocks_type === "complete" ? this.issuedCount - engine.depth : this.issuedCount;
    if (blocks < this.blocksAtLastThink + job.thinktime_blocks) return this.goTo(Phase.Choose);
    this.blocksAtLastThink = blocks;
    return this.drainThen(Phase.Think);
  }

  private startThinking({ clockNs }: Core, thread: Thread): Wait {
    const { thinktime, thinktime_spin } = this.job;
    this.thinkStartNs = clockNs;
    this.delay.start(thread, thinktime_spin, clockNs + thinktime);
    return this.goTo(Phase.Thinking);
  }

  private think(core: Core, thread: Thread): Wait {
    const wait = this.delay.step(core, thread);
    if (wait !== Wait.None) return wait;
    this.rate?.excuse(this.pattern.direction, core.clockNs - this.thinkStartNs);
    return this.goTo(Phase.Choose);
  }

  private drain(core: Core, thread: Thread): Wait {
    const { engine } = this;
    if (engine.depth === 0) return this.goTo(this.afterDrain);
    return engine.commit(core, thread) || engine.reap(core, thread, 1);
  }

  /** `reset_all_stats`. A job that ends before its ramp does keeps all that it counted. */
  private endRamp(core: Core, thread: Thread): void {
    thread.usage.restart(core);
    this.engine.forgetStats();
    this.pattern.setRamping(false, this.engine.depth);
    this.rate?.restart(this.rampEndNs);
    this.rampEndNs = NEVER;
  }

  private drainThen(phase: Phase): Wait {
    this.afterDrain = phase;
    return this.goTo(this.engine.depth === 0 ? phase : Phase.Drain);
  }

  private goTo(phase: Phase): Wait {
    this.phase = phase;
    return Wait.None;
  }
}
portable(FioJob);
