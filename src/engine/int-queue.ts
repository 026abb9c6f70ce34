/** A first-in, first-out ring of 32-bit integers. It doubles when full, and otherwise allocates nothing. */
import { portable } from "./portable.js";

export class IntQueue {
  length = 0;
  private values = new Int32Array(4);
  private head = 0;

  push(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[(this.head + this.length++) & (this.values.length - 1)] = value;
  }

  /** The queue must not be empty. */
  first(): number {
    return this.values[this.head];
  }

  /** The queue must not be empty. */
  shift(): number {
    const value = this.values[this.head];
    this.head = (this.head + 1) & (this.values.length - 1);
    this.length--;
    return value;
  }

  private grow(): void {
    const { values, head } = this;
    this.values = new Int32Array(2 * values.length);
    this.values.set(values.subarray(head));
    this.values.set(values.subarray(0, head), values.length - head);
    this.head = 0;
  }
}
portable(IntQueue);
