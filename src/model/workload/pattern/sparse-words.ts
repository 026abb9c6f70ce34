/** A long array of 32-bit words that are nearly all 0, as an open-addressed table of the others. */
import { portable } from "../../../engine/portable.js";

/** 64 bytes, which V8 keeps on its own heap. */
const FIRST_LENGTH = 16;
const FIBONACCI_MULTIPLIER = 0x9e3779b1 | 0;

export class SparseWords {
  /** Pairs of an index and its word. A word of 0 marks an empty pair. */
  private table = new Int32Array(FIRST_LENGTH);
  private count = 0;

  /** The room that it takes, in words. */
  get length(): number {
    return this.table.length;
  }

  get(index: number): number {
    return this.table[this.find(index) + 1];
  }

  /** `word` is not 0. The owner must call `grow` whenever the table is crowded. */
  set(index: number, word: number): void {
    const at = this.find(index);
    if (this.table[at + 1] === 0) this.count++;
    this.table[at] = index;
    this.table[at + 1] = word;
  }

  /** Three quarters of the pairs are taken. */
  isCrowded(): boolean {
    return 8 * this.count >= 3 * this.table.length;
  }

  grow(): void {
    const old = this.table;
    this.table = new Int32Array(2 * old.length);
    this.count = 0;
    for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== 0) this.set(old[at], old[at + 1]);
  }

  clear(): void {
    this.table.fill(0);
    this.count = 0;
  }

  forEach(visit: (index: number, word: number) => void): void {
    const { table } = this;
    for (let at = 0; at < table.length; at += 2) if (table[at + 1] !== 0) visit(table[at], table[at + 1]);
  }

  /** The pair that holds `index`, or the empty one where it belongs. */
  private find(index: number): number {
    const { table } = this;
    const mask = table.length - 1;
    let at = (Math.imul(index, FIBONACCI_MULTIPLIER) >>> Math.clz32(mask)) & ~1;
    while (table[at + 1] !== 0 && table[at] !== index) at = (at + 2) & mask;
    return at;
  }
}
portable(SparseWords);
