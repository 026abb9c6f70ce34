/**
 * A random stream that depends on the seed and its owner's path alone, so that adding an actor leaves
 * the others' draws as they were. The generator is Blackman and Vigna's xoshiro128**.
 */
import { hashText } from "./digest.js";
import { portable } from "./portable.js";

export class Random {
  private readonly state: Int32Array;

  constructor(seed: number, path: string) {
    this.state = Int32Array.from([0, 1, 2, 3], (lane) => hashText(`${lane}/${seed}/${path}`));
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const { state } = this;
    const second = state[1];
    const scaled = Math.imul(second, 5);
    const third = state[2] ^ state[0];
    const fourth = state[3] ^ second;
    state[0] ^= fourth;
    state[1] = second ^ third;
    state[2] = third ^ (second << 9);
    state[3] = (fourth << 11) | (fourth >>> 21);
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
