/** A message on its way. Events are reused, so one holds only until the queue hands out the next. */
import type { ActorId } from "./actor.js";
import { type Nanos, NEVER } from "./time.js";

export interface Message {
  readonly timeNs: Nanos;
  readonly sender: ActorId;
  /** Counts the sender's messages, and wraps at 32 bits. */
  readonly sequence: number;
  readonly target: ActorId;
  readonly kind: number;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
}

export class Event implements Message {
  timeNs: Nanos = NEVER;
  sender: ActorId = 0;
  sequence = 0;
  target: ActorId = 0;
  kind = 0;
  a = 0;
  b = 0;
  c = 0;
  d = 0;
  /** The next in its list. It starts as itself, so that the field only ever holds an event. */
  next: Event = this;

  /** By time, then by sender, then in the order of sending. */
  isBefore(other: Event): boolean {
    if (this.timeNs !== other.timeNs) return this.timeNs < other.timeNs;
    return (this.sender - other.sender || (this.sequence - other.sequence) | 0) < 0;
  }
}
