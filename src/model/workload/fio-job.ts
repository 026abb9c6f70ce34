/**
 * One thread of a fio job: fio's loop (`do_io`) as a state machine, since a thread can lose the CPU in
 * the middle of it. `IoPattern` says which I/O comes next; this says when.
 */
import { portable } from "../../engine/portable.js";
import { Random } from "../../engine/random.js";
import { type Nanos, NEVER } from "../../engine/time.js";
import type { ThreadFiles } from "../../scenario/file-layout.js";
import { Direction, type Job } from "../../scenario/job.js";
import { bytesOf } from "../../scenario/layout/job-shape.js";
import type { Core } from "../cpu/core.js";
import type { Program, Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { Delay } from "./delay.js";
import { IoQueue } from "./io-queue.js";
import type { JobReport } from "./job-stats.js";
import { IoPattern } from "./pattern/io-pattern.js";
import { RateLimit } from "./rate-limit.js";

const enum Phase {
  /** The top of the loop: is there time, and in which direction? */
  Choose,
  /** Ahead of the rate: sleep until the next I/O is due. */
  Pace,
  Draw,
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
  private readonly queue: IoQueue;
  private readonly rate: RateLimit | undefined;
  private readonly delay = new Delay();
  private readonly random: Random;
  private direction = Direction.Read;
  private rampEndNs: Nanos;
  /** `runtime` counts from the end of the ramp. */
  private readonly deadlineNs: Nanos;
  private readonly expectedBytes: number;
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
    this.pattern = new IoPattern(files, seed);
    this.queue = new IoQueue(job);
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
    return Math.min(1, Math.max(byTime, this.queue.reapedBytes / this.expectedBytes || 0));
  }

  report(): JobReport {
    return { endNs: this.endNs, directions: this.queue.stats, depthCounts: this.queue.depthCounts };
  }

  private runPhase(core: Core, thread: Thread): Wait {
    switch (this.phase) {
      case Phase.Choose:
        return this.choose(core, thread);
      case Phase.Pace:
        return this.pace(core, thread);
      case Phase.Draw:
        return this.draw();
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

  private choose({ clockNs }: Core, thread: Thread): Wait {
    const { pattern, rate } = this;
    if (clockNs >= this.rampEndNs) this.endRamp();
    if (clockNs >= this.deadlineNs) return this.drainThen(Phase.Exit);
    this.direction = pattern.chooseDirection();
    if (rate === undefined || pattern.ended) return this.goTo(Phase.Draw);
    this.direction = rate.choose(this.direction, clockNs);
    const dueNs = rate.nextNs(this.direction);
    if (dueNs <= clockNs) return this.goTo(Phase.Draw);
    this.delay.start(thread, 0, Math.min(dueNs, this.deadlineNs));
    return this.drainThen(Phase.Pace);
  }

  private pace(core: Core, thread: Thread): Wait {
    return (
      this.delay.step(core, thread) || this.goTo(core.clockNs >= this.deadlineNs ? Phase.Exit : Phase.Draw)
    );
  }

  private draw(): Wait {
    if (!this.pattern.next(this.direction)) return this.drainThen(Phase.Exit);
    return this.pattern.startsPass ? this.drainThen(Phase.Queue) : this.goTo(Phase.Queue);
  }

  private enqueue(core: Core, thread: Thread): Wait {
    const { job, pattern, queue } = this;
    const isHipri =
      job.hipri && (job.hipri_percentage === 100 || 100 * this.random.uniform() < job.hipri_percentage);
    queue.add(core, thread, pattern, isHipri);
    this.rate?.count(pattern.direction, pattern.bytes);
    const mustCommit = queue.queuedCount >= job.iodepth_batch_submit || this.mustReap();
    return mustCommit ? this.goTo(Phase.Commit) : this.endIteration();
  }

  private commit(core: Core, thread: Thread): Wait {
    return this.queue.commit(core, thread) || (this.mustReap() ? this.goTo(Phase.Reap) : this.endIteration());
  }

  /** With both batch limits at 0, fio waits for a completion after every submission (`io_in_polling`). */
  private mustReap(): boolean {
    const { job } = this;
    return (
      this.queue.depth >= job.iodepth || job.iodepth_batch_complete_min + job.iodepth_batch_complete_max === 0
    );
  }

  /** `wait_for_completions`. */
  private reap(core: Core, thread: Thread): Wait {
    const { job, queue } = this;
    const least = Math.max(1, Math.min(job.iodepth_batch_complete_min, queue.depth));
    const wait = queue.reap(core, thread, least, job.iodepth_batch_complete_max);
    return wait !== Wait.None || queue.depth > job.iodepth_low ? wait : this.endIteration();
  }

  /** `handle_thinktime`. */
  private endIteration(): Wait {
    const { job, queue } = this;
    if (job.thinktime === 0) return this.goTo(Phase.Choose);
    const blocks = job.thinktime_blocks_type === "complete" ? queue.reapedCount : queue.issuedCount;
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
    this.rate?.excuse(this.direction, core.clockNs - this.thinkStartNs);
    return this.goTo(Phase.Choose);
  }

  private drain(core: Core, thread: Thread): Wait {
    const { queue, job } = this;
    if (queue.depth === 0) return this.goTo(this.afterDrain);
    return queue.commit(core, thread) || queue.reap(core, thread, 1, job.iodepth_batch_complete_max);
  }

  /** `reset_all_stats`. The statistics themselves count from `Usage.fromNs`. */
  private endRamp(): void {
    this.pattern.setRamping(false, this.queue.depth);
    this.rate?.restart(this.rampEndNs);
    this.rampEndNs = NEVER;
  }

  private drainThen(phase: Phase): Wait {
    this.afterDrain = phase;
    return this.goTo(this.queue.depth === 0 ? phase : Phase.Drain);
  }

  private goTo(phase: Phase): Wait {
    this.phase = phase;
    return Wait.None;
  }
}
portable(FioJob);
