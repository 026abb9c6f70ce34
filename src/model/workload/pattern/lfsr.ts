/**
 * `random_generator=lfsr`: a maximal XNOR shift register visits every block once with no map. It has the
 * fewest bits that cover the file, and skips the values past its end.
 */
import { portable } from "../../../engine/portable.js";

const TWO_32 = 2 ** 32;
const FEWEST_BITS = 3;

/** For registers of 3 to 53 bits, the taps other than the top bit, counted from 1. */
// biome-ignore format: ten registers a line
const TAPS = [
  [2], [3], [3], [5], [6], [6, 5, 4], [5], [7],
  [9], [6, 4, 1], [4, 3, 1], [5, 3, 1], [14], [15, 13, 4], [14], [11], [6, 2, 1], [17],
  [19], [21], [18], [23, 22, 17], [22], [6, 2, 1], [5, 2, 1], [25], [27], [6, 4, 1],
  [28], [31, 29, 1], [20], [27, 2, 1], [33], [25], [5, 4, 3, 2, 1], [6, 5, 1], [35], [38, 21, 19],
  [38], [41, 20, 19], [42, 38, 37], [43, 18, 17], [44, 42, 41], [45, 26, 25], [42], [47, 21, 20], [40], [49, 24, 23],
  [50, 36, 35], [49], [52, 38, 37],
];

export class Lfsr {
  value = 0;
  private high = 0;
  private low = 0;
  private drawn = 0;
  /** fio steps twice for a file's very first value, and never again. */
  private isFresh = true;
  private readonly topHigh: number;
  private readonly topLow: number;
  private readonly tapsHigh: number;
  private readonly tapsLow: number;
  private readonly firstHigh: number;
  private readonly firstLow: number;

  constructor(
    private readonly count: number,
    seed: bigint,
  ) {
    const bits = Math.max(FEWEST_BITS, count.toString(2).length);
    const top = 2 ** (bits - 1);
    const taps = TAPS[bits - FEWEST_BITS].reduce((mask, tap) => mask + 2 ** (tap - 1), top);
    // All ones would never change. fio refuses such a seed; here it counts as 0.
    const first = Number(BigInt.asUintN(bits, seed)) % (2 * top - 1);
    this.topHigh = (top / TWO_32) | 0;
    this.topLow = top | 0;
    this.tapsHigh = (taps / TWO_32) | 0;
    this.tapsLow = taps | 0;
    this.firstHigh = (first / TWO_32) | 0;
    this.firstLow = first | 0;
    this.rewind();
  }

  rewind(): void {
    this.high = this.firstHigh;
    this.low = this.firstLow;
    this.drawn = 0;
  }

  /** Sets `value`, or returns false once every block has had its turn. */
  advance(): boolean {
    if (this.drawn >= this.count) return false;
    this.drawn++;
    if (this.isFresh) this.step();
    this.isFresh = false;
    do this.step();
    while (this.value >= this.count);
    return true;
  }

  private step(): void {
    const { high, low } = this;
    const feedback = (low & 1) - 1;
    this.high = ((high >>> 1) | this.topHigh) ^ (feedback & this.tapsHigh);
    this.low = ((low >>> 1) | (high << 31) | this.topLow) ^ (feedback & this.tapsLow);
    this.value = this.high * TWO_32 + (this.low >>> 0);
  }
}
portable(Lfsr);
