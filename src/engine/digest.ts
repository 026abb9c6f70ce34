/**
 * The digest shows that two runs handled the same events. Each actor hashes its own in order, and the
 * actors' hashes are joined by id, so it does not matter where an actor ran. It guards against
 * accidents, not attackers: a cryptographic hash would cost more than the event itself.
 */
import type { Message } from "./event.js";

export class EventHash {
  private first = 0;
  private second = 0;

  /** The time counts by its low 32 bits. */
  add({ timeNs, sender, kind, a, b, c, d }: Message): void {
    const what = (a + Math.imul(b, 0x27d4eb2f) + Math.imul(c, 0x165667b1) + Math.imul(d, 0x61c88647)) | 0;
    const first = Math.imul((this.first ^ timeNs) + Math.imul(what, 0x1b873593), 0x5bd1e995);
    const second = Math.imul((this.second ^ ((sender << 8) | kind)) + first, 0x45d9f3b3);
    this.first = first ^ (first >>> 15);
    this.second = second ^ (second >>> 13);
  }

  value(): ActorHash {
    return [this.first, this.second];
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
