/**
 * Some actors and their event queue, on one thread. Actors that never exchange a message go in
 * separate simulations: each queue stays short, and neither waits for the other.
 */
import type { ActorId, ActorSpec, RunFrame } from "./actor.js";
import { assert } from "./assert.js";
import type { ActorHash } from "./digest.js";
import type { Event, Message } from "./event.js";
import { EventQueue } from "./event-queue.js";
import { Parcels } from "./parcels.js";
import { Port } from "./port.js";
import type { Nanos } from "./time.js";

/** A budget for `advance` that returns within some tens of milliseconds. */
export const EVENTS_PER_SLICE = 1 << 17;

/** A message between workers. */
export interface Envelope {
  readonly message: Message;
  readonly parcel: object | undefined;
}

export interface ActorOutcome<Report = unknown> {
  readonly id: ActorId;
  readonly hash: ActorHash;
  readonly report: Report;
}

export class Simulation {
  /** The time of the last event handled. */
  nowNs: Nanos = 0;
  eventCount = 0;
  readonly queue = new EventQueue();
  readonly parcels = new Parcels();
  /** Messages for actors on other workers, until the window's end. */
  readonly outbox: Envelope[] = [];
  horizonNs: Nanos = 0;
  private readonly firstId: ActorId;
  private readonly localIds: ReadonlySet<ActorId>;
  private readonly ports: (Port | undefined)[];

  /** `specs` are in the order of their ids. `hasPeers` says that they also talk to actors elsewhere. */
  constructor(
    readonly frame: RunFrame,
    specs: readonly ActorSpec[],
    readonly hasPeers = false,
  ) {
    this.firstId = specs[0]?.id ?? 0;
    this.localIds = new Set(specs.map(({ id }) => id));
    this.ports = Array.from({ length: (specs.at(-1)?.id ?? -1) + 1 - this.firstId }, () => undefined);
    for (const spec of specs) this.ports[spec.id - this.firstId] = new Port(this, spec);
  }

  /** Handles the events before `horizonNs`, but at most `budget`. Returns whether it handled them all. */
  advance(horizonNs: Nanos, budget: number): boolean {
    this.horizonNs = Math.min(horizonNs, this.frame.endNs);
    const handled = this.handleEvents(budget);
    this.eventCount += handled;
    return handled < budget;
  }

  route(event: Event): void {
    if (this.localIds.has(event.target)) {
      this.queue.add(event, event.timeNs - this.nowNs);
      return;
    }
    this.outbox.push({ message: event, parcel: this.parcels.take(event.sender, event.sequence) });
    // An answer could be back this soon.
    this.horizonNs = Math.min(this.horizonNs, event.timeNs + this.frame.lookaheadNs);
  }

  /** Takes in a message from another worker. */
  deliver({ message, parcel }: Envelope): void {
    assert(message.timeNs > this.nowNs, "time never runs backward");
    if (parcel) this.parcels.put(message.sender, message.sequence, parcel);
    this.queue.add(Object.assign(this.queue.blank(), message), message.timeNs - this.nowNs);
  }

  workDone(): number {
    return this.ports.reduce((sum, port) => sum + (port?.actor.workDone?.() ?? 0), 0);
  }

  outcomes(): ActorOutcome[] {
    return this.ports.flatMap((port) =>
      port ? [{ id: port.id, hash: port.hash.value(), report: port.actor.report() }] : [],
    );
  }

  private handleEvents(budget: number): number {
    const { queue, ports, firstId } = this;
    for (let handled = 0; handled < budget; handled++) {
      const event = queue.takeBefore(this);
      if (event === undefined) return handled;
      this.nowNs = event.timeNs;
      (ports[event.target - firstId] as Port).handle(event);
    }
    return budget;
  }
}
