/** A channel, or one direction of the link: it carries one transfer at a time, in the order of booking. */
import { type Nanos, SECOND } from "../../engine/time.js";

export class Bus {
  /** Fractions of a nanosecond are kept here, so that rounding never changes the bandwidth. */
  private freeNs = 0;
  private readonly nsPerByte: number;

  constructor(bytesPerSecond: number) {
    this.nsPerByte = SECOND / bytesPerSecond;
  }

  durationNs(bytes: number): Nanos {
    return Math.floor(bytes * this.nsPerByte);
  }

  /** Books a transfer that is ready at `readyNs`, and returns when it ends. */
  carry(readyNs: Nanos, bytes: number): Nanos {
    this.freeNs = (readyNs > this.freeNs ? readyNs : this.freeNs) + bytes * this.nsPerByte;
    return Math.floor(this.freeNs);
  }
}
