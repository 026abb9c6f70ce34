/** Objects that are used again instead of collected, and that a message can name by number. */
import { portable } from "./portable.js";

export class Pool<Item extends { readonly slot: number }> {
  /** By slot, in use or not. */
  readonly items: Item[] = [];
  usedCount = 0;
  /** The free slots, from `usedCount` on. */
  private readonly slots: number[] = [];

  /** The item keeps the values of its last use. */
  take(Item: new (slot: number) => Item): Item {
    const { items, slots } = this;
    if (this.usedCount === slots.length) slots.push(items.push(new Item(items.length)) - 1);
    return items[slots[this.usedCount++]];
  }

  release(slot: number): void {
    this.slots[--this.usedCount] = slot;
  }
}
portable(Pool);
