/** An actor's only contact with the world: the virtual clock, its random stream, and messages. */
import type { Actor, ActorId, ActorSpec } from "./actor.js";
import { assert } from "./assert.js";
import { EventHash } from "./digest.js";
import type { Event } from "./event.js";
import type { EventQueue } from "./event-queue.js";
import { Random } from "./random.js";
import type { Simulation } from "./simulation.js";
import type { Nanos } from "./time.js";

export class Port {
  readonly id: ActorId;
  /** Of the message that is being handled. */
  nowNs: Nanos = 0;
  sender: ActorId = 0;
  private senderSequence = 0;
  readonly hash = new EventHash();
  readonly actor: Actor;
  /** Looked up once: with many classes of actor, a look-up for each event is slow. */
  private readonly receive: Actor["receive"];
  private readonly path: string;
  private readonly queue: EventQueue;
  private readonly lookaheadNs: Nanos;
  private readonly hasPeers: boolean;
  private sequence = 0;

  constructor(
    private readonly simulation: Simulation,
    spec: ActorSpec,
  ) {
    this.id = spec.id;
    this.path = spec.path;
    this.queue = simulation.queue;
    this.lookaheadNs = simulation.frame.lookaheadNs;
    this.hasPeers = simulation.hasPeers;
    this.actor = spec.create(this);
    this.receive = this.actor.receive;
  }

  /** A stream of this actor's own. Each purpose has one, so that a new use leaves the others alone. */
  randomStream(purpose: string): Random {
    return new Random(this.simulation.frame.seed, `${this.path}/${purpose}`);
  }

  /** `delayNs` is whole, and at least the lookahead, or 1 for a message to oneself. */
  send(target: ActorId, delayNs: Nanos, kind: number, a = 0, b = 0, c = 0, d = 0): void {
    const { id, queue, sequence } = this;
    if (!(delayNs >= (target === id ? 1 : this.lookaheadNs))) assert(false, "a message takes its least time");
    this.sequence = (sequence + 1) | 0;
    const event = queue.blank();
    event.timeNs = this.nowNs + delayNs;
    event.sender = id;
    event.sequence = sequence;
    event.target = target;
    event.kind = kind;
    event.a = a | 0;
    event.b = b | 0;
    event.c = c | 0;
    event.d = d | 0;
    if (this.hasPeers) this.simulation.route(event);
    else queue.add(event, delayNs);
  }

  /** Sends a message with a portable object, which the sender must never touch again. */
  hand(parcel: object, target: ActorId, delayNs: Nanos, kind: number, a = 0, b = 0): void {
    this.simulation.parcels.put(this.id, this.sequence, parcel);
    this.send(target, delayNs, kind, a, b);
  }

  /** The object that came with the message that is being handled. */
  takeParcel(): object {
    const parcel = this.simulation.parcels.take(this.sender, this.senderSequence);
    assert(parcel !== undefined, "the message carries a parcel");
    return parcel;
  }

  /** For the simulation alone. */
  handle(event: Event): void {
    this.nowNs = event.timeNs;
    this.sender = event.sender;
    this.senderSequence = event.sequence;
    this.hash.add(event);
    this.receive.call(this.actor, event.kind, event.a, event.b, event.c, event.d);
  }
}
