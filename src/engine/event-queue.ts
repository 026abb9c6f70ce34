/**
 * Pending events, ordered by (time, sender, sender's sequence): a binary heap of times over rows in a
 * typed array. Most events cause one more, so `take` leaves the root as a hole for the next `push` to
 * fill, and the pair costs one sift instead of two.
 */
import { type Nanos, NEVER } from "./time.js";

export const enum Field {
  Sender,
  Sequence,
  Target,
  Kind,
  A,
  B,
  C,
  D,
  Count,
}

export class EventQueue {
  /** Each event's fields, starting at the index that `push` or `take` returned. */
  rows = new Int32Array(0);
  private times = new Float64Array(0);
  /** The heap's rows, and after them the free ones. */
  private order = new Int32Array(0);
  private size = 0;
  private rootIsHole = false;

  constructor() {
    this.grow(16);
  }

  /** The time of the next event. */
  firstNs(): Nanos {
    if (this.rootIsHole) this.closeHole();
    return this.size === 0 ? NEVER : this.times[0];
  }

  /** Removes the event that `firstNs` has just seen. Its row holds until the next `push`. */
  take(): number {
    this.rootIsHole = true;
    return this.order[0];
  }

  /** Returns the row in which the caller must write the fields from `Target` on. */
  push(timeNs: Nanos, sender: number, sequence: number): number {
    const fillsHole = this.rootIsHole;
    if (!fillsHole && this.size === this.order.length) this.grow(2 * this.size);
    const start = fillsHole ? 0 : this.size++;
    const row = this.order[start];
    this.rows[row + Field.Sender] = sender;
    this.rows[row + Field.Sequence] = sequence;
    this.times[start] = timeNs;
    this.rootIsHole = false;
    if (fillsHole) this.siftDown();
    else this.siftUp(start);
    return row;
  }

  private closeHole(): void {
    const { times, order } = this;
    const last = --this.size;
    const freed = order[0];
    times[0] = times[last];
    order[0] = order[last];
    order[last] = freed;
    this.rootIsHole = false;
    if (last > 1) this.siftDown();
  }

  private siftDown(): void {
    const { times, order, size } = this;
    const time = times[0];
    const row = order[0];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size) {
        const left = times[child];
        const right = times[child + 1];
        // A branch here would be mispredicted half of the time.
        child += +(right < left);
        if (right === left && this.winsTie(order[child + 1], order[child])) child++;
      }
      const childTime = times[child];
      if (childTime > time || (childTime === time && this.winsTie(row, order[child]))) break;
      times[slot] = childTime;
      order[slot] = order[child];
      slot = child;
    }
    times[slot] = time;
    order[slot] = row;
  }

  private siftUp(start: number): void {
    const { times, order } = this;
    const time = times[start];
    const row = order[start];
    let slot = start;
    while (slot > 0) {
      const parent = (slot - 1) >> 1;
      const parentTime = times[parent];
      if (parentTime < time || (parentTime === time && this.winsTie(order[parent], row))) break;
      times[slot] = parentTime;
      order[slot] = order[parent];
      slot = parent;
    }
    times[slot] = time;
    order[slot] = row;
  }

  private winsTie(row: number, other: number): boolean {
    const { rows } = this;
    const bySender = rows[row + Field.Sender] - rows[other + Field.Sender];
    // Sequences wrap at 32 bits, so compare their distance.
    return (bySender || (rows[row + Field.Sequence] - rows[other + Field.Sequence]) | 0) < 0;
  }

  private grow(capacity: number): void {
    const { rows, times, order } = this;
    this.rows = new Int32Array(capacity * Field.Count);
    this.rows.set(rows);
    this.times = new Float64Array(capacity);
    this.times.set(times);
    this.order = Int32Array.from({ length: capacity }, (_, slot) => slot * Field.Count);
    this.order.set(order);
  }
}
