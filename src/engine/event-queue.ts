/**
 * Pending events, in two tiers. Most are due within microseconds and belong near the front, where a short
 * sorted list takes them in a few steps. Timers, ticks and whatever overflows the list go in a heap.
 * Events are recycled, so nothing is allocated once the queue has been as full as it gets.
 */
import { Event } from "./event.js";
import { EventHeap } from "./event-heap.js";
import type { Nanos } from "./time.js";

const LIST_MOST = 24;
const LIST_REACH_NS = 100_000;

export class EventQueue {
  /** Ends every list. Its time is never. */
  private readonly end = new Event();
  private readonly heap = new EventHeap(this.end);
  private list = this.end;
  private listLength = 0;
  private spare = this.end;

  firstNs(): Nanos {
    return Math.min(this.list.timeNs, this.heap.first.timeNs);
  }

  /** An event to fill in and `add`. */
  blank(): Event {
    const event = this.spare;
    if (event === this.end) return new Event();
    this.spare = event.next;
    return event;
  }

  /** `delayNs` is how far ahead it is. That chooses the tier, and never changes the order. */
  add(event: Event, delayNs: Nanos): void {
    if (delayNs > LIST_REACH_NS || this.listLength === LIST_MOST) {
      this.heap.add(event);
      return;
    }
    this.listLength++;
    let after = this.list;
    if (event.isBefore(after)) this.list = event;
    else {
      let before: Event;
      do {
        before = after;
        after = before.next;
      } while (!event.isBefore(after));
      before.next = event;
    }
    event.next = after;
  }

  /** Removes the first event if it is before `horizonNs`. Read it before the next `blank`. */
  takeBefore({ horizonNs }: { readonly horizonNs: Nanos }): Event | undefined {
    const { list, heap } = this;
    const event = list.isBefore(heap.first) ? list : heap.first;
    if (event.timeNs >= horizonNs) return undefined;
    if (event === list) {
      this.list = list.next;
      this.listLength--;
    } else heap.removeFirst();
    event.next = this.spare;
    this.spare = event;
    return event;
  }
}
