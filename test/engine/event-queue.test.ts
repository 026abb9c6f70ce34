import fc from "fast-check";
import { expect, test } from "vitest";
import { EventQueue } from "../../src/engine/event-queue.js";
import { IntQueue } from "../../src/engine/int-queue.js";

/** Every third event claims a long delay, so that both tiers hold equal times. */
function add(queue, timeNs, sender, sequence) {
  queue.add(Object.assign(queue.blank(), { timeNs, sender, sequence }), sequence % 3 === 0 ? 1e9 : 1);
}

function takeFirst(queue) {
  const firstNs = queue.firstNs();
  expect(queue.takeBefore({ horizonNs: firstNs })).toBeUndefined();
  const { timeNs, sender, sequence } = queue.takeBefore({ horizonNs: firstNs + 1 });
  return [timeNs, sender, sequence];
}

test("events leave by time, then sender, then sequence, however pushes and takes interleave", () => {
  const push = fc.tuple(fc.nat(20), fc.nat(3));
  const steps = fc.array(fc.option(push, { freq: 3 }), { maxLength: 300, size: "max" });
  fc.assert(
    fc.property(steps, (steps) => {
      const queue = new EventQueue();
      const pending = [];
      const takeBoth = () => {
        pending.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
        expect(takeFirst(queue)).toEqual(pending.shift());
      };
      for (const [sequence, step] of steps.entries()) {
        if (step) {
          add(queue, step[0], step[1], sequence);
          pending.push([...step, sequence]);
        } else if (pending.length > 0) takeBoth();
      }
      while (pending.length > 0) takeBoth();
      expect(queue.firstNs()).toBe(Number.POSITIVE_INFINITY);
    }),
    { seed: 1 },
  );
});

test("a sender's order survives the wrap of its sequence", () => {
  const queue = new EventQueue();
  add(queue, 5, 0, -(2 ** 31));
  add(queue, 5, 0, 2 ** 31 - 1);
  expect(takeFirst(queue)[2]).toBe(2 ** 31 - 1);
});

test("an IntQueue is first in, first out while it grows", () => {
  fc.assert(
    fc.property(fc.array(fc.option(fc.integer(), { freq: 3 }), { maxLength: 100, size: "max" }), (steps) => {
      const queue = new IntQueue();
      const expected = [];
      for (const value of steps) {
        if (value !== null) {
          queue.push(value);
          expected.push(value);
        } else if (expected.length > 0) expect(queue.shift()).toBe(expected.shift());
        expect(queue.length).toBe(expected.length);
      }
    }),
    { seed: 1 },
  );
});
