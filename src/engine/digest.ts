/**
 * The digest shows that two runs handled the same events. Each actor hashes its own in order, and the
 * actors' hashes are joined by id, so it does not matter where an actor ran. It guards against
 * accidents, not attackers: a cryptographic hash would cost more than the event itself.
 */
import type { Nanos } from "./time.js";

export class EventHash {
  readonly lanes = new Int32Array(2);

  add(timeNs: Nanos, sender: number, kind: number, a: number, b: number, c: number, d: number): void {
    const { lanes } = this;
    const when = (timeNs | 0) ^ Math.imul((timeNs * 2 ** -32) | 0, 0x2c1b3c6d);
    const who = Math.imul((sender << 8) | kind, 0x297a2d39);
    const what =
      (Math.imul(a, 0x1b873593) +
        Math.imul(b, 0x27d4eb2f) +
        Math.imul(c, 0x165667b1) +
        Math.imul(d, 0x61c88647)) |
      0;
    const first = Math.imul((lanes[0] ^ when) + what, 0x5bd1e995);
    const second = Math.imul((lanes[1] ^ who) + first, 0x45d9f3b3);
    lanes[0] = first ^ (first >>> 15);
    lanes[1] = second ^ (second >>> 13);
  }

  /** Both lanes, in a form that can be sent and joined. */
  value(): ActorHash {
    return [this.lanes[0], this.lanes[1]];
  }
}

export type ActorHash = readonly [number, number];

/** 32 hex digits from every actor's hash, in the order of their ids. */
export function joinHashes(hashes: Iterable<ActorHash>): string {
  const lanes = [1, 2, 3, 4];
  for (const [first, second] of hashes) {
    for (const [index, lane] of lanes.entries())
      lanes[index] = avalanche(avalanche(lane ^ first) + second + index);
  }
  return lanes.map((lane) => (lane >>> 0).toString(16).padStart(8, "0")).join("");
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let index = 0; index < text.length; index++) hash = avalanche(hash + text.charCodeAt(index));
  return hash;
}

/** MurmurHash3's finaliser: each input bit changes about half of the output bits. */
function avalanche(value: number): number {
  const first = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
