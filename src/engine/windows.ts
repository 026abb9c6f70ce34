/**
 * Conservative synchronisation. In each window the workers swap one batch per pair, and then each runs
 * to the earliest time at which another could reach it. Nothing is ever rolled back, and the price is
 * a round trip for every lookahead of busy virtual time.
 */
import type { ActorId } from "./actor.js";
import { decodeBatch, encodeBatch } from "./batch.js";
import { Field } from "./event-queue.js";
import type { Simulation } from "./simulation.js";
import { NEVER } from "./time.js";
import type { Transport } from "./transport.js";

export interface WindowCounts {
  windows: number;
  messagesSent: number;
}

const EVENTS_PER_SLICE = 1 << 18;

/** Runs one worker's part to the end. */
export async function runInWindows(
  simulation: Simulation,
  transport: Transport,
  workerOf: (actor: ActorId) => number,
  afterWindow: (window: number) => void,
): Promise<WindowCounts> {
  const { outbox, queue, frame } = simulation;
  const counts = { windows: 0, messagesSent: 0 };
  for (; ; counts.windows++) {
    let elsewhereNs = outbox.reduce((earliest, { timeNs }) => Math.min(earliest, timeNs), NEVER);
    const earliestNs = Math.min(elsewhereNs, queue.firstNs());
    for (const peer of transport.peers) {
      const envelopes = outbox.filter(({ fields }) => workerOf(fields[Field.Target]) === peer);
      transport.send(peer, encodeBatch({ earliestNs, envelopes }));
    }
    counts.messagesSent += outbox.length;
    outbox.length = 0;

    for (const peer of transport.peers) {
      const received = transport.receive(peer);
      const batch = decodeBatch(received instanceof Promise ? await received : received);
      elsewhereNs = Math.min(elsewhereNs, batch.earliestNs);
      for (const envelope of batch.envelopes) simulation.deliver(envelope);
    }
    // Every worker sees the same minimum, so all stop in the same window.
    if (Math.min(earliestNs, elsewhereNs) >= frame.endNs) return counts;
    simulation.advance(elsewhereNs + frame.lookaheadNs, EVENTS_PER_SLICE);
    afterWindow(counts.windows);
  }
}
