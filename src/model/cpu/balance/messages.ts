import { TICK_NS } from "../fair/tunables.js";

export const enum BalancerMessage {
  /** From a tenant: find a CPU for a new thread. a: thread. */
  Fork,
  /** From a busy CPU: is there an idle one for this waking thread? a: thread, b: its recent CPU, c: this CPU. */
  Wake,
  /** From a watched CPU. a: its runnable threads, b: 1 if it has gone idle for long enough to pull. */
  Running,
  /** From a CPU, at each tick. a: runnable threads, b: load, c: utilisation, d: resident threads. */
  Load,
  /** The answer to a pull. a: the CPU that pulled, b: a `PullKind`, c: a `PullOutcome`, d: threads left. */
  Pulled,
  /** To itself, once a tick's loads are in. */
  Balance,
}

export const enum PullKind {
  /** So many threads, for a CPU that has just gone idle. */
  NewlyIdle,
  Threads,
  Load,
}

export const enum PullOutcome {
  Moved,
  /** Some could have moved, but were running, cache-hot or too heavy. */
  Declined,
  /** No runnable thread may run on the CPU that pulled. */
  Pinned,
}

/** How long a CPU reports each change after a `Watch`. */
export const WATCH_NS = 2 * TICK_NS;
/** Loads travel as integers, in these units of one weight. */
export const LOAD_SCALE = 64;
/** The utilisation of a CPU that is always busy. */
export const CAPACITY = 1024;
