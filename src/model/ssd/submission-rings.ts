/**
 * The requests that wait in the host's submission rings while the controller is full. It takes one
 * command from each ring in turn (NVMe's round-robin arbitration), so a deep queue cannot shut out a
 * shallow one.
 */
import type { ActorId } from "../../engine/actor.js";
import { IntQueue } from "../../engine/int-queue.js";

export class SubmissionRings {
  private readonly rings = new Map<ActorId, IntQueue>();
  /** The queues whose rings have entries, in the order of their turns. */
  private readonly turns = new IntQueue();

  get isEmpty(): boolean {
    return this.turns.length === 0;
  }

  add(queue: ActorId, request: number): void {
    const ring = this.rings.get(queue) ?? new IntQueue();
    if (ring.length === 0) {
      this.rings.set(queue, ring);
      this.turns.push(queue);
    }
    ring.push(request);
  }

  /** The request whose turn it is. */
  first(): number {
    return (this.rings.get(this.turns.first()) as IntQueue).first();
  }

  /** Passes the turn on. A long request stays at the head of its ring until all of it is fetched. */
  endTurn(isRequestFetched: boolean): void {
    const queue = this.turns.shift();
    const ring = this.rings.get(queue) as IntQueue;
    if (isRequestFetched) ring.shift();
    if (ring.length > 0) this.turns.push(queue);
  }
}
