/**
 * The blocks that a random job has used, a bit each, so that a pass touches each once. A large map begins
 * as a hash table of its non-zero words and becomes an array when that is no larger: random I/O would
 * touch every chunk of a chunked array almost at once.
 */
import { portable } from "../../../engine/portable.js";
import { SparseWords } from "./sparse-words.js";

const WORD_BITS = 32;
const FULL = -1;
const NONE = -1;
/** 4 KiB, for a file of 128 MiB in 4 KiB blocks. */
const ALWAYS_DENSE_WORDS = 1024;

export class RandomMap {
  /** The block that `seekFree` and `claim` work from. It is a field so that a large one is never boxed. */
  block = 0;
  private readonly wordCount: number;
  /** Null once the map is dense. */
  private sparse: SparseWords | null;
  /** The words, then a bit for each that is full: near the end of a pass, most are. */
  private dense: Int32Array;

  constructor(private readonly blocks: number) {
    this.wordCount = Math.ceil(blocks / WORD_BITS);
    this.sparse = this.wordCount > ALWAYS_DENSE_WORDS ? new SparseWords() : null;
    this.dense = new Int32Array(this.sparse ? 0 : this.denseLength());
  }

  clear(): void {
    this.sparse?.clear();
    this.dense.fill(0);
  }

  /** Moves `block` to the first free one from there, round the end. False if all are used. */
  seekFree(): boolean {
    const { block } = this;
    const word = (block / WORD_BITS) | 0;
    const free = ~this.read(word) & (FULL << (block & 31));
    if (free !== 0 && this.landOn(word, free)) return true;
    return this.seekFromWord(word + 1) || this.seekFromWord(0);
  }

  /** Marks up to `count` blocks from `block`, which is free, until one that is used. Returns how many. */
  claim(count: number): number {
    const word = (this.block / WORD_BITS) | 0;
    const bit = this.block & 31;
    if (count > 1) return this.claimRun(word, bit, count);
    this.write(word, this.read(word) | (1 << bit));
    return 1;
  }

  private claimRun(firstWord: number, firstBit: number, count: number): number {
    let claimed = 0;
    for (let word = firstWord, bit = firstBit; word < this.wordCount; word++, bit = 0) {
      const used = this.read(word);
      const room = used >> bit === 0 ? WORD_BITS - bit : lowestBit(used >> bit);
      const taken = Math.min(room, count - claimed);
      if (taken > 0) this.write(word, used | ((FULL >>> (WORD_BITS - taken)) << bit));
      claimed += taken;
      if (bit + taken < WORD_BITS) return claimed;
    }
    // The rest is the file's tail, which is less than a block and has no bit.
    return count;
  }

  private seekFromWord(from: number): boolean {
    const word = this.firstOpenWord(from);
    return word !== NONE && this.landOn(word, ~this.read(word));
  }

  /** The last word has spare bits, which are not blocks. */
  private landOn(word: number, free: number): boolean {
    this.block = word * WORD_BITS + lowestBit(free);
    return this.block < this.blocks;
  }

  private firstOpenWord(from: number): number {
    const { dense, sparse, wordCount } = this;
    let word = from;
    if (sparse !== null) {
      while (word < wordCount && sparse.get(word) === FULL) word++;
    } else {
      for (; word < wordCount; word = (word | 31) + 1) {
        const open = ~dense[wordCount + (word >> 5)] >> (word & 31);
        if (open === 0) continue;
        word += lowestBit(open);
        break;
      }
    }
    return word < wordCount ? word : NONE;
  }

  private read(word: number): number {
    return this.sparse === null ? this.dense[word] : this.sparse.get(word);
  }

  private write(word: number, bits: number): void {
    if (this.sparse !== null) this.writeSparse(this.sparse, word, bits);
    else {
      this.dense[word] = bits;
      if (bits === FULL) this.dense[this.wordCount + (word >> 5)] |= 1 << (word & 31);
    }
  }

  private writeSparse(sparse: SparseWords, word: number, bits: number): void {
    sparse.set(word, bits);
    if (!sparse.isCrowded()) return;
    if (4 * sparse.length < this.wordCount) sparse.grow();
    else this.makeDense(sparse);
  }

  private makeDense(sparse: SparseWords): void {
    this.sparse = null;
    this.dense = new Int32Array(this.denseLength());
    sparse.forEach((word, bits) => {
      this.write(word, bits);
    });
  }

  private denseLength(): number {
    return this.wordCount + Math.ceil(this.wordCount / WORD_BITS);
  }
}
portable(RandomMap);

function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
