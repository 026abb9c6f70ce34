/** fio's main loop (`run_threads`): it starts each thread once nothing holds it back. */
import type { ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import { type Nanos, NEVER } from "../../engine/time.js";
import { BalancerMessage } from "../cpu/balance/messages.js";
import { HOP_NS } from "../host-costs.js";
import type { ThreadPlan } from "../host-plan.js";
import { TenantMessage } from "./messages.js";

export class Launcher {
  /** `dueNs` counts from the start of the run, even behind a `stonewall`. */
  private pending: { readonly thread: ThreadPlan; readonly dueNs: Nanos }[];
  private runningCount = 0;
  /** By job name: the threads that have not exited. */
  private readonly unfinished = new Map<string, number>();
  private alarmNs: Nanos = NEVER;

  constructor(
    private readonly port: Port,
    private readonly balancer: ActorId,
    threads: readonly ThreadPlan[],
  ) {
    const random = port.randomStream("startdelay");
    this.pending = threads.map((thread) => {
      const { min, max } = thread.files.job.startdelay;
      return { thread, dueNs: min + Math.floor((max - min) * random.uniform()) };
    });
    for (const thread of threads) this.countUnfinished(thread, 1);
    this.launch();
  }

  exited(thread: ThreadPlan): void {
    this.runningCount--;
    const isLastOfJob = this.countUnfinished(thread, -1) === 0;
    if (isLastOfJob || this.runningCount === 0) this.launch();
  }

  launch(): void {
    const { port } = this;
    let isWalled = false;
    let nextDueNs = NEVER;
    this.pending = this.pending.filter(({ thread, dueNs }) => {
      const { job, clone } = thread.files;
      if (dueNs > port.nowNs) {
        nextDueNs = Math.min(nextDueNs, dueNs);
        return true;
      }
      isWalled ||= job.stonewall && clone === 0 && this.runningCount > 0;
      if (isWalled || (job.wait_for !== undefined && this.unfinished.get(job.wait_for))) return true;
      this.runningCount++;
      port.send(this.balancer, HOP_NS, BalancerMessage.Fork, thread.id);
      return false;
    });
    if (nextDueNs !== NEVER && nextDueNs !== this.alarmNs)
      port.send(port.id, nextDueNs - port.nowNs, TenantMessage.Launch);
    this.alarmNs = nextDueNs;
  }

  private countUnfinished({ files }: ThreadPlan, change: number): number {
    const count = (this.unfinished.get(files.job.name) ?? 0) + change;
    this.unfinished.set(files.job.name, count);
    return count;
  }
}
