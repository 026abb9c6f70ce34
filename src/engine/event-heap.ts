/** A binary heap of events. */
import type { Event } from "./event.js";

export class EventHeap {
  /** The earliest event, or `end` when there is none. */
  first: Event;
  /** Stale from `size` on. */
  private readonly events: Event[] = [];
  private size = 0;

  constructor(private readonly end: Event) {
    this.first = end;
  }

  add(event: Event): void {
    const { events } = this;
    let slot = this.size++;
    for (let parent = (slot - 1) >> 1; slot > 0 && event.isBefore(events[parent]); parent = (slot - 1) >> 1) {
      events[slot] = events[parent];
      slot = parent;
    }
    events[slot] = event;
    this.first = events[0];
  }

  removeFirst(): void {
    const { events } = this;
    const size = --this.size;
    const last = events[size];
    let slot = 0;
    for (let child = 1; child < size; child = 2 * slot + 1) {
      if (child + 1 < size && events[child + 1].isBefore(events[child])) child++;
      if (last.isBefore(events[child])) break;
      events[slot] = events[child];
      slot = child;
    }
    events[slot] = last;
    this.first = size > 0 ? events[0] : this.end;
  }
}
