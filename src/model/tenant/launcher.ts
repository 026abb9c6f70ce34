/** fio's main loop (`run_threads`): it starts each thread once nothing holds it back. */
import type { ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import type { Nanos } from "../../engine/time.js";
import { BalancerMessage } from "../cpu/balance/messages.js";
import { HOP_NS } from "../host-costs.js";
import type { ThreadPlan } from "../host-plan.js";
import { TenantMessage } from "./messages.js";

export class Launcher {
  /** Those whose `startdelay` is not over, the latest first. It counts from the start of the run. */
  private readonly delayed: { readonly thread: ThreadPlan; readonly dueNs: Nanos }[];
  /** Those that are due, but wait for others to end. */
  private held: ThreadPlan[] = [];
  private runningCount = 0;
  /** By job name: the threads that have not exited. */
  private readonly unfinished = new Map<string, number>();

  constructor(
    private readonly port: Port,
    private readonly balancer: ActorId,
    threads: readonly ThreadPlan[],
  ) {
    const random = port.randomStream("startdelay");
    this.delayed = threads.map((thread) => {
      const { min, max } = thread.files.job.startdelay;
      return { thread, dueNs: min + Math.floor((max - min) * random.uniform()) };
    });
    this.delayed.sort((first, second) => second.dueNs - first.dueNs);
    for (const thread of threads) this.countUnfinished(thread, 1);
    this.endDelays();
  }

  exited(thread: ThreadPlan): void {
    this.runningCount--;
    const isLastOfJob = this.countUnfinished(thread, -1) === 0;
    if (isLastOfJob || this.runningCount === 0) this.launch();
  }

  endDelays(): void {
    const { port, delayed } = this;
    const stillDelayed = delayed.findLastIndex(({ dueNs }) => dueNs > port.nowNs) + 1;
    for (const { thread } of delayed.splice(stillDelayed)) this.held.push(thread);
    this.held.sort((first, second) => first.id - second.id);
    this.launch();
    if (stillDelayed > 0)
      port.send(port.id, delayed[stillDelayed - 1].dueNs - port.nowNs, TenantMessage.DelayOver);
  }

  private launch(): void {
    let isWalled = false;
    this.held = this.held.filter(({ id, files: { job, clone } }) => {
      isWalled ||= job.stonewall && clone === 0 && this.runningCount > 0;
      if (isWalled || (job.wait_for !== undefined && this.unfinished.get(job.wait_for))) return true;
      this.runningCount++;
      this.port.send(this.balancer, HOP_NS, BalancerMessage.Fork, id);
      return false;
    });
  }

  private countUnfinished({ files }: ThreadPlan, change: number): number {
    const count = (this.unfinished.get(files.job.name) ?? 0) + change;
    this.unfinished.set(files.job.name, count);
    return count;
  }
}
