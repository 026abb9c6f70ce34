/**
 * Writes complete once they are in the buffer, and whole pages drain from it to whichever die is not
 * programming. A read therefore waits behind one program at most. There is no garbage collection.
 */
import { IntQueue } from "../../engine/int-queue.js";
import type { Port } from "../../engine/port.js";
import type { Profile } from "../../scenario/profile.js";
import type { Media } from "./media.js";
import { SsdMessage } from "./messages.js";

export class WriteBuffer {
  private readonly capacity: number;
  private readonly pageBytes: number;
  private usedBytes = 0;
  /** Those that no die has taken yet. */
  private dirtyBytes = 0;
  private readonly restingDies = new IntQueue();

  constructor(
    private readonly port: Port,
    private readonly media: Media,
    profile: Profile,
  ) {
    this.pageBytes = profile.dies.page;
    // Anything smaller could never fill a page, and so never drain.
    this.capacity = Math.max(profile.write_buffer, this.pageBytes);
    for (let die = 0; die < media.dieCount; die++) this.restingDies.push(die);
  }

  get hasRoom(): boolean {
    return this.usedBytes < this.capacity;
  }

  add(bytes: number): void {
    this.usedBytes += bytes;
    this.dirtyBytes += bytes;
    this.drain();
  }

  programmed(die: number): void {
    this.usedBytes -= this.pageBytes;
    this.restingDies.push(die);
    this.drain();
  }

  private drain(): void {
    const { port, pageBytes, restingDies } = this;
    for (; this.dirtyBytes >= pageBytes && restingDies.length > 0; this.dirtyBytes -= pageBytes) {
      const die = restingDies.shift();
      const doneInNs = this.media.program(die, 0, pageBytes);
      port.send(port.id, Math.max(1, doneInNs), SsdMessage.Programmed, die);
    }
  }
}
