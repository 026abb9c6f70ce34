/** What the controller works on: a whole request of the host's, or a piece of one. */
import type { ActorId } from "../../engine/actor.js";
import { type Nanos, NEVER } from "../../engine/time.js";

/** A request that had to wait in its ring, or is longer than `max_transfer`. */
export class RingEntry {
  queue: ActorId = 0;
  tag = 0;
  isWrite = false;
  /** Of the part that is not yet fetched. */
  offset = 0;
  bytes = 0;
  openCommands = 0;
  /** When the last of its commands so far is done. */
  doneNs: Nanos = NEVER;

  constructor(readonly slot: number) {}
}

export class Command {
  queue: ActorId = 0;
  tag = 0;
  /** Absent when the command is the whole request, and was fetched at once. */
  entry: RingEntry | undefined = undefined;
  bytes = 0;
  firstDie = 0;
  /** How much of it lies in its first page. */
  firstPageBytes = 0;
  pagesLeft = 0;
  /** When the last of its pages so far will be through. */
  pagesDoneNs: Nanos = NEVER;
  linkBytesLeft = 0;

  constructor(readonly slot: number) {}
}
