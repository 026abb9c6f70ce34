/**
 * One window's messages from one worker to another, as bytes. All numbers are little-endian:
 * the sender's earliest time (f64), the count (u32), each message's time (f64) and fields (i32),
 * and then, if there are any, the parcels in V8's serialisation format.
 */
import { Deserializer, Serializer } from "node:v8";
import { flatten, revive } from "./portable.js";
import type { Envelope } from "./simulation.js";
import type { Nanos } from "./time.js";

export interface Batch {
  /** No event is pending before this time, on the sender or in any batch that it sent in this window. */
  readonly earliestNs: Nanos;
  readonly envelopes: readonly Envelope[];
}

const HEADER_BYTES = 12;
const FIELDS = ["sender", "sequence", "target", "kind", "a", "b", "c", "d"] as const;
const ENVELOPE_BYTES = 8 + 4 * FIELDS.length;

export function encodeBatch({ earliestNs, envelopes }: Batch): Uint8Array {
  const parcels = envelopes.some(({ parcel }) => parcel)
    ? serialize(envelopes.map(({ parcel }) => parcel && flatten(parcel)))
    : undefined;
  const parcelsStart = HEADER_BYTES + envelopes.length * ENVELOPE_BYTES;
  const bytes = new Uint8Array(parcelsStart + (parcels?.length ?? 0));
  const view = new DataView(bytes.buffer);
  view.setFloat64(0, earliestNs, true);
  view.setUint32(8, envelopes.length, true);
  for (const [index, { message }] of envelopes.entries()) {
    const start = HEADER_BYTES + index * ENVELOPE_BYTES;
    view.setFloat64(start, message.timeNs, true);
    for (const [field, name] of FIELDS.entries()) view.setInt32(start + 8 + 4 * field, message[name], true);
  }
  if (parcels) bytes.set(parcels, parcelsStart);
  return bytes;
}

export function decodeBatch(bytes: Uint8Array): Batch {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const count = view.getUint32(8, true);
  const parcelsStart = HEADER_BYTES + count * ENVELOPE_BYTES;
  const parcels = bytes.length > parcelsStart ? deserialize(bytes.subarray(parcelsStart)) : [];
  const envelopes: Envelope[] = [];
  for (let index = 0; index < count; index++) {
    const start = HEADER_BYTES + index * ENVELOPE_BYTES;
    const message = {
      timeNs: view.getFloat64(start, true),
      sender: 0,
      sequence: 0,
      target: 0,
      kind: 0,
      a: 0,
      b: 0,
      c: 0,
      d: 0,
    };
    for (const [field, name] of FIELDS.entries()) message[name] = view.getInt32(start + 8 + 4 * field, true);
    envelopes.push({ message, parcel: parcels[index] ? revive(parcels[index]) : undefined });
  }
  return { earliestNs: view.getFloat64(0, true), envelopes };
}

// The plain serialiser, unlike `v8.serialize`, gives each typed array a buffer of its own again.
function serialize(parcels: readonly unknown[]): Uint8Array {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(parcels);
  return serializer.releaseBuffer();
}

function deserialize(bytes: Uint8Array): unknown[] {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}
