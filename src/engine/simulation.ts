/**
 * Some actors and their event queue, on one thread. Actors that never exchange a message go in
 * separate simulations: each heap stays small, and neither waits for the other.
 */
import type { ActorId, ActorSpec, RunFrame } from "./actor.js";
import { assert } from "./assert.js";
import type { ActorHash } from "./digest.js";
import { EventQueue, Field } from "./event-queue.js";
import { Port, parcelKey } from "./port.js";
import type { Nanos } from "./time.js";

/** A message between workers. `fields` are in the order of `Field`. */
export interface Envelope {
  readonly timeNs: Nanos;
  readonly fields: ArrayLike<number>;
  readonly parcel?: object;
}

export interface ActorOutcome<Report = unknown> {
  readonly id: ActorId;
  readonly hash: ActorHash;
  readonly report: Report;
}

export class Simulation {
  nowNs: Nanos = 0;
  /** Of the message that is being handled. */
  sender: ActorId = 0;
  sequence = 0;
  eventCount = 0;
  readonly lookaheadNs: Nanos;
  readonly queue = new EventQueue();
  readonly parcels = new Map<number, object>();
  /** Messages for actors on other workers, until the window's end. */
  readonly outbox: Envelope[] = [];
  private horizonNs: Nanos = 0;
  private readonly firstId: ActorId;
  private readonly ports: (Port | undefined)[];
  /** Absent when every actor that these talk to is here too. */
  private readonly localIds: ReadonlySet<ActorId> | undefined;

  /** `specs` are in the order of their ids. `hasPeers` says that they also talk to actors elsewhere. */
  constructor(
    readonly frame: RunFrame,
    specs: readonly ActorSpec[],
    hasPeers = false,
  ) {
    this.lookaheadNs = frame.lookaheadNs;
    this.firstId = specs[0]?.id ?? 0;
    this.localIds = hasPeers ? new Set(specs.map(({ id }) => id)) : undefined;
    this.ports = Array.from({ length: (specs.at(-1)?.id ?? -1) + 1 - this.firstId }, () => undefined);
    for (const spec of specs) this.ports[spec.id - this.firstId] = new Port(this, spec);
  }

  /** Handles the events before `horizonNs`, but at most `budget`. Returns whether it handled them all. */
  advance(horizonNs: Nanos, budget: number): boolean {
    const { queue, ports, firstId } = this;
    this.horizonNs = Math.min(horizonNs, this.frame.endNs);
    let handled = 0;
    for (; handled < budget; handled++) {
      const timeNs = queue.firstNs();
      if (timeNs >= this.horizonNs) break;
      const row = queue.take();
      const { rows } = queue;
      const port = ports[rows[row + Field.Target] - firstId] as Port;
      const sender = rows[row + Field.Sender];
      const kind = rows[row + Field.Kind];
      const a = rows[row + Field.A];
      const b = rows[row + Field.B];
      const c = rows[row + Field.C];
      const d = rows[row + Field.D];
      this.nowNs = timeNs;
      this.sender = sender;
      this.sequence = rows[row + Field.Sequence];
      port.hash.add(timeNs, sender, kind, a, b, c, d);
      port.actor.receive(kind, a, b, c, d);
    }
    this.eventCount += handled;
    return handled < budget;
  }

  isElsewhere(target: ActorId): boolean {
    return this.localIds !== undefined && !this.localIds.has(target);
  }

  sendAway(timeNs: Nanos, fields: readonly number[]): void {
    this.outbox.push({
      timeNs,
      fields,
      parcel: this.takeParcel(fields[Field.Sender], fields[Field.Sequence]),
    });
    // An answer could be back this soon.
    this.horizonNs = Math.min(this.horizonNs, timeNs + this.lookaheadNs);
  }

  /** Takes in a message from another worker. */
  deliver({ timeNs, fields, parcel }: Envelope): void {
    assert(timeNs > this.nowNs, "time never runs backward");
    const row = this.queue.push(timeNs, fields[Field.Sender], fields[Field.Sequence]);
    this.queue.rows.set(fields, row);
    if (parcel) this.parcels.set(parcelKey(fields[Field.Sender], fields[Field.Sequence]), parcel);
  }

  takeParcel(sender: ActorId, sequence: number): object | undefined {
    const key = parcelKey(sender, sequence);
    const parcel = this.parcels.get(key);
    this.parcels.delete(key);
    return parcel;
  }

  workDone(): number {
    return this.ports.reduce((sum, port) => sum + (port?.actor.workDone?.() ?? 0), 0);
  }

  outcomes(): ActorOutcome[] {
    return this.ports.flatMap((port) =>
      port ? [{ id: port.id, hash: port.hash.value(), report: port.actor.report() }] : [],
    );
  }
}
