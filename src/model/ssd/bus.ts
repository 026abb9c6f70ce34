/** A channel, or one direction of the link: it carries one transfer at a time, in the order of booking. */
import { type Clock, type Nanos, SECOND } from "../../engine/time.js";

export class Bus {
  /** Fractions of a nanosecond are kept here, so that rounding never changes the bandwidth. */
  private freeNs = 0;
  private readonly nsPerByte: number;

  constructor(
    private readonly clock: Clock,
    bytesPerSecond: number,
  ) {
    this.nsPerByte = SECOND / bytesPerSecond;
  }

  durationNs(bytes: number): Nanos {
    return Math.floor(bytes * this.nsPerByte);
  }

  /** Books a transfer that is ready after that delay, and returns the delay to its end. */
  carry(readyInNs: Nanos, bytes: number): Nanos {
    const { nowNs } = this.clock;
    const endsInNs = Math.max(readyInNs, this.freeNs - nowNs) + bytes * this.nsPerByte;
    this.freeNs = nowNs + endsInNs;
    return Math.floor(endsInNs);
  }
}
