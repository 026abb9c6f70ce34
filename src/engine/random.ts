/**
 * A random stream that depends on the seed and its owner's path alone, so that adding an actor leaves
 * the others' draws as they were. The generator is Blackman and Vigna's xoshiro128**.
 */
import { hashText } from "./digest.js";
import { portable } from "./portable.js";

export class Random {
  private first: number;
  private second: number;
  private third: number;
  private fourth: number;

  constructor(seed: number, path: string) {
    [this.first, this.second, this.third, this.fourth] = [0, 1, 2, 3].map((lane) =>
      hashText(`${lane}/${seed}/${path}`),
    );
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { first, second } = this;
    const scaled = Math.imul(second, 5);
    const third = this.third ^ first;
    const fourth = this.fourth ^ second;
    this.first = first ^ fourth;
    this.second = second ^ third;
    this.third = third ^ (second << 9);
    this.fourth = (fourth << 11) | (fourth >>> 21);
    return Math.imul((scaled << 7) | (scaled >>> 25), 9);
  }

  /** Between 0 and 1, and never either. */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) / 2 ** 32;
  }

  exponential(mean: number): number {
    return -mean * Math.log(this.uniform());
  }
}
portable(Random);
