/**
 * L'Ecuyer's combined Tausworthe generators, seeded as fio seeds them, so that a job draws the numbers
 * that it would draw in fio. They lie in this layer because `filesize` ranges are drawn at layout.
 */
import { portable } from "../../engine/portable.js";

const TWO_32 = 2 ** 32;
const WARM_UP_DRAWS = 6;
/** The value that fio's seeding recurrence starts from. */
const SEEDING_START = 53;

/** `widens` is fio's own switch to 64 bits for a huge file, which takes hold only once it seeds again. */
export type GeneratorWidth = "narrow" | "wide" | "widens";

/** One of a thread's random streams: taus88, or lfsr258 when it is wide. */
export class Tausworthe {
  private a: number;
  private b: number;
  private c: number;
  private readonly firstA: number;
  private readonly firstB: number;
  private readonly firstC: number;
  private wide: WideTausworthe | null;
  private readonly wideAfterRewind: WideTausworthe | null;

  constructor(seed: bigint, width: GeneratorWidth = "narrow") {
    const low = Number(BigInt.asIntN(32, seed));
    this.a = narrowSeedWord(SEEDING_START, low, 1);
    this.b = narrowSeedWord(this.a, low, 7);
    this.c = narrowSeedWord(this.b, low, 15);
    for (let draw = 0; draw < WARM_UP_DRAWS; draw++) this.int32();
    this.firstA = this.a;
    this.firstB = this.b;
    this.firstC = this.c;
    this.wideAfterRewind = width === "narrow" ? null : new WideTausworthe(seed);
    this.wide = width === "wide" ? this.wideAfterRewind : null;
  }

  get isWide(): boolean {
    return this.wide !== null;
  }

  /** Starts the sequence again. */
  rewind(): void {
    this.a = this.firstA;
    this.b = this.firstB;
    this.c = this.firstC;
    this.wide = this.wideAfterRewind;
    this.wide?.rewind();
  }

  /** The next 32 bits of the narrow generator. They are signed so that V8 never boxes them. */
  int32(): number {
    const { a, b, c } = this;
    this.a = ((a & -2) << 12) ^ (((a << 13) ^ a) >>> 19);
    this.b = ((b & -8) << 4) ^ (((b << 2) ^ b) >>> 25);
    this.c = ((c & -16) << 17) ^ (((c << 3) ^ c) >>> 11);
    return this.a ^ this.b ^ this.c;
  }

  /** From 0 up to 1. */
  fraction(): number {
    const { wide } = this;
    if (wide === null) return (this.int32() >>> 0) / TWO_32;
    wide.step();
    return ((wide.high >>> 0) + (wide.low >>> 0) / TWO_32) / TWO_32;
  }

  /** From 0 to 99. */
  percentile(): number {
    return (((this.int32() >>> 0) / TWO_32) * 100) | 0;
  }
}
portable(Tausworthe);

function narrowSeedWord(previous: number, seed: number, least: number): number {
  const word = Math.imul(previous, 69069) ^ seed;
  return word >>> 0 < least ? word + least : word;
}

/** Each component's q and s, its right shift, and the low bits that it drops (L'Ecuyer 1999, lfsr258). */
const WIDE_COMPONENTS = [
  { q: 1, s: 10, right: 53, dropped: 1, least: 1n },
  { q: 24, s: 5, right: 50, dropped: 9, least: 7n },
  { q: 3, s: 29, right: 23, dropped: 12, least: 15n },
  { q: 5, s: 23, right: 24, dropped: 17, least: 33n },
  { q: 3, s: 8, right: 33, dropped: 23, least: 49n },
] as const;

class WideTausworthe {
  /** The halves of the last draw. */
  high = 0;
  low = 0;
  /** Each component's high half, then its low half. */
  private readonly state = new Int32Array(2 * WIDE_COMPONENTS.length);
  private readonly first: Int32Array;

  constructor(seed: bigint) {
    let word = BigInt(SEEDING_START);
    WIDE_COMPONENTS.forEach(({ least }, component) => {
      word = BigInt.asUintN(64, (word * 6906969069n) ^ seed);
      if (word < least) word += least;
      this.state[2 * component] = Number(word >> 32n);
      this.state[2 * component + 1] = Number(BigInt.asUintN(32, word));
    });
    for (let draw = 0; draw < WARM_UP_DRAWS; draw++) this.step();
    this.first = this.state.slice();
  }

  rewind(): void {
    this.state.set(this.first);
  }

  step(): void {
    const { state } = this;
    let sumHigh = 0;
    let sumLow = 0;
    for (let component = 0; component < WIDE_COMPONENTS.length; component++) {
      const { q, s, right, dropped } = WIDE_COMPONENTS[component];
      const high = state[2 * component];
      const low = state[2 * component + 1];
      const mixedHigh = ((high << q) | (low >>> (32 - q))) ^ high;
      const mixedLow = (low << q) ^ low;
      const feedbackHigh = right < 32 ? mixedHigh >>> right : 0;
      const feedbackLow =
        right < 32 ? (mixedHigh << (32 - right)) | (mixedLow >>> right) : mixedHigh >>> (right - 32);
      const kept = low & (-1 << dropped);
      const nextHigh = ((high << s) | (kept >>> (32 - s))) ^ feedbackHigh;
      const nextLow = (kept << s) ^ feedbackLow;
      state[2 * component] = nextHigh;
      state[2 * component + 1] = nextLow;
      sumHigh ^= nextHigh;
      sumLow ^= nextLow;
    }
    this.high = sumHigh;
    this.low = sumLow;
  }
}
portable(WideTausworthe);
