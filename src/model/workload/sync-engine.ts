/** `sync`, `psync`, `pvsync` and `pvsync2`: one system call submits an I/O and waits for it. */
import { portable } from "../../engine/portable.js";
import type { Nanos } from "../../engine/time.js";
import type { Job } from "../../scenario/job.js";
import type { Request } from "../block/request.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";
import type { IoEngine } from "./io-engine.js";
import { blankStats, type JobReport } from "./job-stats.js";

export class SyncEngine implements IoEngine {
  depth = 0;
  readonly queuedCount = 0;
  private stats = blankStats(false);
  private readonly callNs: Nanos;

  constructor({ ioengine }: Job) {
    // `sync` calls lseek first.
    this.callNs = (ioengine === "sync" ? 2 : 1) * COSTS.syscallNs;
  }

  add(core: Core, thread: Thread, request: Request): void {
    this.depth = 1;
    core.spendInKernel(this.callNs);
    thread.io.submit(core, thread, request);
  }

  commit(): Wait {
    return Wait.None;
  }

  reap(core: Core, thread: Thread): Wait {
    const { io } = thread;
    const wait = io.waitFor(core, thread, 1, false);
    if (wait !== Wait.None) return wait;
    const request = io.takeEnded();
    this.depth = 0;
    core.returnToUser(thread, COSTS.finishNs);
    if (thread.usage.counts(core)) {
      this.stats[request.direction].count(core, request, core.clockNs - request.startNs);
      core.queues[request.device].count(request);
    }
    core.spendInUser(thread, COSTS.fioAccountNs);
    return Wait.None;
  }

  forgetStats(): void {
    this.stats = blankStats(false);
  }

  /** There is no hand-over, so lat is clat. */
  report(): Omit<JobReport, "endNs"> {
    const [reads, writes] = this.stats;
    return {
      directions: this.stats.map((stats) => ({ ...stats, total: stats.completion })),
      depthCounts: [reads.completion.count + writes.completion.count],
    };
  }
}
portable(SyncEngine);
