import fc from "fast-check";
import { expect, test } from "vitest";
import { EventHash, joinHashes } from "../../src/engine/digest.js";
import { portable } from "../../src/engine/portable.js";
import { Random } from "../../src/engine/random.js";
import { Simulation } from "../../src/engine/simulation.js";
import { runInWindows } from "../../src/engine/windows.js";

const LOOKAHEAD_NS = 5;

class Baton {
  holders = new Int32Array(8);
  hold(id) {
    this.holders[id]++;
  }
}
portable(Baton);

/** Actors that pass batons at random, with many ties. Each reports the order in which it saw them. */
function relay(count) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    path: `runner${id}`,
    create(port) {
      const random = port.randomStream("route");
      const below = (limit) => Math.floor(limit * random.uniform());
      const pass = (baton, label) => port.hand(baton, below(count), LOOKAHEAD_NS + below(4), 0, label);
      const seen = [];
      pass(new Baton(), id);
      return {
        receive(_kind, label) {
          const baton = port.takeParcel();
          baton.hold(id);
          seen.push([port.nowNs, port.sender, label, ...baton.holders]);
          pass(baton, label);
        },
        report: () => seen,
      };
    },
  }));
}

function mailboxes(count) {
  const channels = Array.from(
    { length: count * count },
    () => new TransformStream({}, {}, { highWaterMark: 4 }),
  );
  const writers = channels.map(({ writable }) => writable.getWriter());
  const readers = channels.map(({ readable }) => readable.getReader());
  return (worker) => ({
    peers: [...Array(count).keys()].filter((peer) => peer !== worker),
    send: (peer, batch) => writers[worker * count + peer].write(batch),
    receive: async (peer) => (await readers[peer * count + worker].read()).value,
  });
}

test("actors see the same messages in the same order, however they are split between workers", async () => {
  const homes = fc.array(fc.nat(2), { minLength: 2, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(fc.nat(), homes, async (seed, homes) => {
      const frame = { seed, endNs: 200, lookaheadNs: LOOKAHEAD_NS };
      const alone = new Simulation(frame, relay(homes.length));
      alone.advance(frame.endNs, 1e6);

      const transportOf = mailboxes(3);
      const parts = [0, 1, 2].map(
        (worker) =>
          new Simulation(
            frame,
            relay(homes.length).filter(({ id }) => homes[id] === worker),
            true,
          ),
      );
      await Promise.all(
        parts.map((part, worker) =>
          runInWindows(
            part,
            transportOf(worker),
            (id) => homes[id],
            () => {},
          ),
        ),
      );
      expect(alone.eventCount).toBeGreaterThan(40);
      expect(parts.flatMap((part) => part.outcomes()).sort((a, b) => a.id - b.id)).toEqual(alone.outcomes());
    }),
    { seed: 1, numRuns: 25 },
  );
});

test("a message that would beat the lookahead is refused, even on one worker", () => {
  const hasty = { id: 0, path: "hasty", create: (port) => port.send(1, LOOKAHEAD_NS - 1, 0) };
  expect(() => new Simulation({ seed: 1, endNs: 9, lookaheadNs: LOOKAHEAD_NS }, [hasty])).toThrow(
    /least time/,
  );
});

test("the digest changes with any field of any event, and with their order", () => {
  const digestOf = (...events) => {
    const hash = new EventHash();
    for (const event of events) hash.add(event);
    return joinHashes([hash.value()]);
  };
  const first = { timeNs: 2 ** 40, sender: 1, kind: 2, a: 3, b: 4, c: 5, d: 6 };
  const second = { ...first, timeNs: 2 ** 41 + 5 };
  const altered = Object.entries(first).map(([field, value]) => ({ ...first, [field]: value + 1 }));
  const digests = [
    digestOf(first, second),
    digestOf(second, first),
    ...altered.map((event) => digestOf(event, second)),
  ];
  expect(new Set(digests).size).toBe(digests.length);
});

test("a random stream depends on the seed and the path, and is uniform", () => {
  const draws = (seed, path) => {
    const random = new Random(seed, path);
    return Array.from({ length: 10_000 }, () => random.uniform());
  };
  expect(draws(1, "a")).toEqual(draws(1, "a"));
  expect(new Set([draws(1, "a")[0], draws(2, "a")[0], draws(1, "b")[0]]).size).toBe(3);
  // Four standard deviations of a binomial count.
  expect(Math.abs(draws(1, "a").filter((draw) => draw < 0.3).length - 3000)).toBeLessThan(184);
});
