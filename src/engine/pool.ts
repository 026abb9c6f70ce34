/** Objects that are used again instead of collected, and that a message can name by number. */
import { IntQueue } from "./int-queue.js";
import { portable } from "./portable.js";

export class Pool<Item extends { readonly slot: number }> {
  /** By slot, in use or not. */
  readonly items: Item[] = [];
  private readonly free = new IntQueue();

  get usedCount(): number {
    return this.items.length - this.free.length;
  }

  /** The item keeps the values of its last use. */
  take(Item: new (slot: number) => Item): Item {
    if (this.free.length > 0) return this.items[this.free.shift()];
    const item = new Item(this.items.length);
    this.items.push(item);
    return item;
  }

  release(slot: number): void {
    this.free.push(slot);
  }
}
portable(Pool);
