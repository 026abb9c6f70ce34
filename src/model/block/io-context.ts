/**
 * A thread's requests, and how it waits for them: asleep until an interrupt, or by polling, with one
 * timer sleep first where the completion method planned one (`blk_mq_poll_hybrid`). With several polled
 * requests in flight, it sleeps for what is left of the oldest's time.
 */
import { IntQueue } from "../../engine/int-queue.js";
import { Pool } from "../../engine/pool.js";
import { portable } from "../../engine/portable.js";
import { NEVER } from "../../engine/time.js";
import { Mode } from "../completion/method.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";
import { NO_SLOT, type Request } from "./request.js";

export class IoContext {
  readonly pool = new Pool<Request>();
  readonly requests = this.pool.items;
  /** Slots of the requests that have ended and wait for the program. */
  readonly ended = new IntQueue();
  /** While the thread sleeps in `Wait.Io`: how many ended requests wake it. */
  wantedCount = 0;
  /** Slots whose entries lie in a poll queue's ring. */
  private readonly posted = new IntQueue();
  private oldestPolled = NO_SLOT;
  private newestPolled = NO_SLOT;
  /** The request whose timer sleep the thread is in, or waits for the CPU after. */
  private sleptFor = NO_SLOT;

  submit(core: Core, thread: Thread, request: Request): void {
    request.firstPollNs = NEVER;
    request.hasSlept = false;
    core.queues[request.device].submit(thread, request);
    if (request.mode !== Mode.Int) this.linkPolled(request);
  }

  post(core: Core, request: Request): void {
    if (request.hasSlept) core.queues[request.device].noteOutcome(request);
    this.posted.push(request.slot);
  }

  end(core: Core, request: Request): void {
    this.ended.push(request.slot);
    core.queues[request.device].noteTime(request);
  }

  /** The oldest ended request. It holds until the next is taken from the pool. */
  takeEnded(): Request {
    const slot = this.ended.shift();
    this.pool.release(slot);
    return this.requests[slot];
  }

  /** Returns `Wait.None` once `count` requests have ended, and until then what the thread must do. */
  waitFor(core: Core, thread: Thread, count: number, neverSleeps: boolean): Wait {
    if (this.sleptFor !== NO_SLOT) this.finishSleep(core);
    while (this.posted.length > 0) this.reap(core, this.requests[this.posted.shift()]);
    if (this.ended.length >= count) return Wait.None;
    if (neverSleeps) return Wait.Poll;
    this.wantedCount = count;
    if (this.oldestPolled === NO_SLOT) return Wait.Io;

    const oldest = this.requests[this.oldestPolled];
    if (oldest.sleepNs === 0 || oldest.hasSlept) return Wait.Poll;
    oldest.hasSlept = true;
    const leftNs = oldest.submitNs + oldest.sleepNs - core.clockNs;
    if (leftNs <= 0) {
      oldest.firstPollNs = core.clockNs;
      return Wait.Poll;
    }
    this.sleptFor = oldest.slot;
    this.countAsSleeper(core, 1);
    core.startTimer(thread, leftNs);
    return Wait.IoTimer;
  }

  /** Adds the thread to its CPU's queue depth, or takes it off, if it is in a hybrid sleep. */
  countAsSleeper(core: Core, change: number): void {
    if (this.sleptFor !== NO_SLOT) core.queues[this.requests[this.sleptFor].device].sleeperCount += change;
  }

  private finishSleep(core: Core): void {
    this.countAsSleeper(core, -1);
    this.requests[this.sleptFor].firstPollNs = core.clockNs;
    this.sleptFor = NO_SLOT;
  }

  private reap(core: Core, request: Request): void {
    core.spendInKernel(COSTS.reapNs);
    this.unlinkPolled(request);
    this.end(core, request);
  }

  private linkPolled(request: Request): void {
    request.older = this.newestPolled;
    request.newer = NO_SLOT;
    if (this.newestPolled === NO_SLOT) this.oldestPolled = request.slot;
    else this.requests[this.newestPolled].newer = request.slot;
    this.newestPolled = request.slot;
  }

  private unlinkPolled({ older, newer }: Request): void {
    if (older === NO_SLOT) this.oldestPolled = newer;
    else this.requests[older].newer = newer;
    if (newer === NO_SLOT) this.newestPolled = older;
    else this.requests[newer].older = older;
  }
}
portable(IoContext);
