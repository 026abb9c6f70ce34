/** An actor's only contact with the world: the virtual clock, its random stream, and messages. */
import type { Actor, ActorId, ActorSpec } from "./actor.js";
import { assert } from "./assert.js";
import { EventHash } from "./digest.js";
import { Field } from "./event-queue.js";
import { Random } from "./random.js";
import type { Simulation } from "./simulation.js";
import type { Nanos } from "./time.js";

export class Port {
  readonly id: ActorId;
  readonly hash = new EventHash();
  readonly actor: Actor;
  private readonly path: string;
  private sequence = 0;

  constructor(
    private readonly simulation: Simulation,
    spec: ActorSpec,
  ) {
    this.id = spec.id;
    this.path = spec.path;
    this.actor = spec.create(this);
  }

  get nowNs(): Nanos {
    return this.simulation.nowNs;
  }

  /** Who sent the message that is being handled. */
  get sender(): ActorId {
    return this.simulation.sender;
  }

  /** A stream of this actor's own. Each purpose has one, so that a new use leaves the others alone. */
  randomStream(purpose: string): Random {
    return new Random(this.simulation.frame.seed, `${this.path}/${purpose}`);
  }

  /** `delayNs` is whole, and at least the lookahead, or 1 for a message to oneself. */
  send(target: ActorId, delayNs: Nanos, kind: number, a = 0, b = 0, c = 0, d = 0): void {
    const { simulation, id } = this;
    assert(delayNs >= (target === id ? 1 : simulation.lookaheadNs), "a message takes its least time");
    const timeNs = simulation.nowNs + delayNs;
    const { sequence } = this;
    this.sequence = (sequence + 1) | 0;
    if (simulation.isElsewhere(target)) {
      simulation.sendAway(timeNs, [id, sequence, target, kind, a, b, c, d]);
      return;
    }
    const row = simulation.queue.push(timeNs, id, sequence);
    const { rows } = simulation.queue;
    rows[row + Field.Target] = target;
    rows[row + Field.Kind] = kind;
    rows[row + Field.A] = a;
    rows[row + Field.B] = b;
    rows[row + Field.C] = c;
    rows[row + Field.D] = d;
  }

  /** Sends a message with a portable object, which the sender must never touch again. */
  hand(parcel: object, target: ActorId, delayNs: Nanos, kind: number, a = 0, b = 0): void {
    this.simulation.parcels.set(parcelKey(this.id, this.sequence), parcel);
    this.send(target, delayNs, kind, a, b);
  }

  /** The object that came with the message that is being handled. */
  takeParcel(): object {
    const parcel = this.simulation.takeParcel(this.simulation.sender, this.simulation.sequence);
    assert(parcel !== undefined, "the message carries a parcel");
    return parcel;
  }
}

export function parcelKey(sender: ActorId, sequence: number): number {
  return sender * 2 ** 32 + (sequence >>> 0);
}
