/**
 * Conservative synchronisation. In each window the workers swap one batch per pair, and then each runs
 * to the earliest time at which another could reach it. Nothing is ever rolled back, and the price is
 * a round trip for every lookahead of busy virtual time.
 */
import type { ActorId } from "./actor.js";
import { decodeBatch, encodeBatch } from "./batch.js";
import { EVENTS_PER_SLICE, type Simulation } from "./simulation.js";
import { NEVER } from "./time.js";
import type { Transport } from "./transport.js";

export interface WindowCounts {
  windows: number;
  messagesSent: number;
}

const WINDOWS_PER_CHECKPOINT = 1 << 11;

/** Runs one worker's part to the end, and calls `checkpoint` now and then. */
export async function runInWindows(
  simulation: Simulation,
  transport: Transport,
  workerOf: (actor: ActorId) => number,
  checkpoint: () => void,
): Promise<WindowCounts> {
  const { outbox, queue, frame } = simulation;
  const counts = { windows: 0, messagesSent: 0 };
  for (; ; counts.windows++) {
    let elsewhereNs = outbox.reduce((earliest, { message }) => Math.min(earliest, message.timeNs), NEVER);
    const earliestNs = Math.min(elsewhereNs, queue.firstNs());
    for (const peer of transport.peers) {
      const envelopes = outbox.filter(({ message }) => workerOf(message.target) === peer);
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
    const isThrough = simulation.advance(elsewhereNs + frame.lookaheadNs, EVENTS_PER_SLICE);
    if (counts.windows % WINDOWS_PER_CHECKPOINT === 0 || !isThrough) checkpoint();
  }
}
