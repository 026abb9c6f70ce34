/**
 * How fio hands I/Os to the kernel and takes them back. `commit` and `reap` return what the thread must
 * wait for, and are called again until that is `Wait.None`.
 */
import { Request } from "../block/request.js";
import type { Core } from "../cpu/core.js";
import type { Thread } from "../cpu/thread.js";
import type { Wait } from "../cpu/wait.js";
import { COSTS } from "../host-costs.js";
import type { JobReport } from "./job-stats.js";
import type { IoPattern } from "./pattern/io-pattern.js";

export interface IoEngine {
  /** Requests that are queued, in flight or not yet reaped (`cur_depth`). */
  readonly depth: number;
  /** Those that wait for `commit`. A synchronous engine submits at once, and has none. */
  readonly queuedCount: number;
  add(core: Core, thread: Thread, request: Request): void;
  commit(core: Core, thread: Thread): Wait;
  /** Waits for `least` requests, or all if there are fewer, and at least one (`td_io_getevents`). */
  reap(core: Core, thread: Thread, least: number): Wait;
  forgetStats(): void;
  report(): Omit<JobReport, "endNs">;
}

/** A request for the pattern's current I/O. */
export function prepareRequest(core: Core, thread: Thread, io: IoPattern, isHipri: boolean): Request {
  const request = thread.io.pool.take(Request);
  request.direction = io.direction;
  request.device = io.device;
  request.offset = io.offset;
  request.bytes = io.bytes;
  request.isHipri = isHipri;
  core.spendInUser(thread, COSTS.fioPrepareNs);
  request.startNs = core.clockNs;
  return request;
}
