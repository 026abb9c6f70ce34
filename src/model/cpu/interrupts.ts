/** How completions and timers reach a thread on this CPU, or follow one that has moved on. */
import type { ActorId } from "../../engine/actor.js";
import type { Nanos } from "../../engine/time.js";
import { COSTS } from "../host-costs.js";
import type { Core } from "./core.js";
import { CpuMessage } from "./messages.js";
import type { Thread } from "./thread.js";
import { Wait } from "./wait.js";

export class Interrupts {
  /** The last device interrupt's handler still takes entries of its queue until this time. */
  private drainingQueue: ActorId = -1;
  private drainingUntilNs: Nanos = 0;
  /** The same for timers that expire during a timer interrupt. */
  private expiringUntilNs: Nanos = 0;

  constructor(private readonly core: Core) {}

  /** A poll queue raises no interrupt: the entry lies there until its thread looks. */
  posted(threadId: number, slot: number): void {
    const { core } = this;
    const thread = core.residents.byId[threadId];
    if (thread === undefined) {
      core.send(this.forwardingActor(threadId), CpuMessage.Posted, threadId, slot);
      return;
    }
    thread.io.post(core, thread.io.requests[slot]);
    core.proceedWith(thread);
  }

  /** `nvme_irq`. */
  deviceInterrupt(threadId: number, slot: number, deviceAndTag: number, submitter: ActorId): void {
    const { core } = this;
    const { nowNs, sender: queue, id } = core.port;
    const isDraining = queue === this.drainingQueue && nowNs < this.drainingUntilNs;
    const handlerNs = (isDraining ? 0 : COSTS.deviceInterruptNs) + COSTS.reapNs;
    this.drainingQueue = queue;
    this.drainingUntilNs = (isDraining ? this.drainingUntilNs : nowNs) + handlerNs;
    core.interrupt(handlerNs);
    core.queues[deviceAndTag >> 16].consume(queue, deviceAndTag & 0xffff);
    const thread = core.residents.byId[threadId];
    if (thread !== undefined) {
      this.end(thread, slot, 0);
      return;
    }
    core.send(
      submitter === id ? this.forwardingActor(threadId) : submitter,
      CpuMessage.Ended,
      threadId,
      slot,
    );
    core.proceed();
  }

  ended(threadId: number, slot: number): void {
    const thread = this.core.residents.byId[threadId];
    if (thread === undefined)
      this.core.send(this.forwardingActor(threadId), CpuMessage.Ended, threadId, slot);
    else this.end(thread, slot, COSTS.wakeInterruptNs);
  }

  /** `hrtimer_interrupt`. A sleeping thread never moves, so it is here. */
  timer(threadId: number): void {
    const { core } = this;
    const { nowNs } = core.port;
    if (nowNs >= this.expiringUntilNs) {
      this.expiringUntilNs = nowNs + COSTS.timerInterruptNs;
      core.interrupt(COSTS.timerInterruptNs);
    }
    core.wake(core.residents.byId[threadId] as Thread);
  }

  private end(thread: Thread, slot: number, wakeInterruptNs: Nanos): void {
    const { core } = this;
    const { io } = thread;
    io.end(core, io.requests[slot]);
    if (thread.wait === Wait.Io && io.ended.length >= io.wantedCount) {
      if (wakeInterruptNs > 0) core.interrupt(wakeInterruptNs);
      core.wake(thread);
    } else core.proceedWith(thread);
  }

  private forwardingActor(threadId: number): ActorId {
    return this.core.host.firstCpu + this.core.residents.forwardingCpu(threadId);
  }
}
