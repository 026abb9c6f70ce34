/** The objects that travel with messages. They wait here, so that an event stays a few numbers. */
import type { ActorId } from "./actor.js";

export class Parcels {
  private readonly byMessage = new Map<number, object>();

  put(sender: ActorId, sequence: number, parcel: object): void {
    this.byMessage.set(keyOf(sender, sequence), parcel);
  }

  take(sender: ActorId, sequence: number): object | undefined {
    const key = keyOf(sender, sequence);
    const parcel = this.byMessage.get(key);
    this.byMessage.delete(key);
    return parcel;
  }
}

function keyOf(sender: ActorId, sequence: number): number {
  return sender * 2 ** 32 + (sequence >>> 0);
}
