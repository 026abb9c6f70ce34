/**
 * Turns a rank into a block: `(rank × golden ratio + shift) mod 2^64 mod blocks`, the multiplicative hash
 * of Linux and fio. It is worked in 16-bit digits, since BigInt would allocate for every I/O.
 */

const DIGIT = 2 ** 16;
/** 0x61c8864680b583eb, lowest digit first. */
const GOLDEN_0 = 0x83eb;
const GOLDEN_1 = 0x80b5;
const GOLDEN_2 = 0x8646;
const GOLDEN_3 = 0x61c8;

export abstract class Scatter {
  block = 0;
  protected rank = 0;

  constructor(
    protected readonly blocks: number,
    private readonly shift: number,
  ) {}

  /** Sets `block` from `rank`, which is below 2^48. */
  protected scatter(): void {
    const { rank, blocks } = this;
    const rank0 = rank & 0xffff;
    const rank1 = rank >>> 16;
    const rank2 = (rank / DIGIT / DIGIT) & 0xffff;
    const sum0 = rank0 * GOLDEN_0 + this.shift;
    const sum1 = rank0 * GOLDEN_1 + rank1 * GOLDEN_0 + Math.floor(sum0 / DIGIT);
    const sum2 = rank0 * GOLDEN_2 + rank1 * GOLDEN_1 + rank2 * GOLDEN_0 + Math.floor(sum1 / DIGIT);
    const sum3 = rank0 * GOLDEN_3 + rank1 * GOLDEN_2 + rank2 * GOLDEN_1 + Math.floor(sum2 / DIGIT);
    const top = ((sum3 & 0xffff) * DIGIT + (sum2 & 0xffff)) * DIGIT + (sum1 & 0xffff);
    // The last digit goes in by bytes, so that every product stays exact up to 2^44 blocks.
    const upper = remainder(remainder(top, blocks) * 256 + ((sum0 >> 8) & 0xff), blocks);
    this.block = remainder(upper * 256 + (sum0 & 0xff), blocks);
  }
}

/** `%` on doubles is a slow library call. */
function remainder(dividend: number, divisor: number): number {
  return dividend - Math.floor(dividend / divisor) * divisor;
}
