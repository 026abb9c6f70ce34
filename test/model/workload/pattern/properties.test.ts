import { serialize } from "node:v8";
import fc from "fast-check";
import { expect, test } from "vitest";
import { flatten, revive } from "../../../../src/engine/portable.js";
import { IoPattern } from "../../../../src/model/workload/pattern/io-pattern.js";
import { RandomMap } from "../../../../src/model/workload/pattern/random-map.js";
import { jobOf, KiB, MiB, patternOf, take, threadsOf } from "./jobs.js";

const RUNS = { seed: 1, numRuns: 300 };

const oneOf = (...choices: string[]) => fc.constantFrom(...choices);
const perhaps = (...choices: string[]) => fc.oneof(fc.constant(""), oneOf(...choices));

const anyOptions = fc
  .tuple(
    oneOf("read", "write:8k", "rw", "rw:-8k", "randread", "randwrite", "randrw", "randrw:3").map(
      (rw) => `rw=${rw}`,
    ),
    oneOf("size=384k", "size=1536k", "filesize=128k-256k"),
    perhaps("bs=4k,16k", "bs=1536", "bsrange=1k-30k", "bssplit=4k/20:16k/30", "bssplit=4k/0:12k/100"),
    perhaps("nrfiles=3", "nrfiles=2 file_service_type=random:3", "nrfiles=4 file_service_type=sequential"),
    perhaps("offset=8k", "offset=10%"),
    perhaps("io_size=100k", "io_size=2m", "number_ios=30", "loops=2"),
    perhaps("norandommap", "blockalign=512", "percentage_random=40", "rw_sequencer=identical"),
    perhaps("random_generator=lfsr", "random_generator=tausworthe64"),
    perhaps(
      ...["zipf:1.2", "pareto:0.2", "normal:30", "zoned:70/10:30/90"].map(
        (kind) => `random_distribution=${kind}`,
      ),
    ),
    perhaps("ioengine=libaio iodepth=4"),
  )
  .map((options) => options.join(" "));
const anySeed = fc.integer({ min: 0, max: 5 });

test("every I/O is aligned, and starts in its range and ends in its file", () => {
  fc.assert(
    fc.property(anyOptions, anySeed, (options, seed) => {
      const [thread] = threadsOf(jobOf(options));
      const strays = take(new IoPattern(thread, seed)).filter(({ direction, file, offset, bytes }) => {
        const { deviceOffset, start, size } = thread.files[file];
        const { min, max } = thread.job.bs[direction];
        const inFile = offset >= deviceOffset + start && offset + bytes <= deviceOffset + size;
        return !inFile || offset % 512 !== 0 || bytes % 512 !== 0 || bytes < min || bytes > max;
      });
      expect(strays).toEqual([]);
    }),
    RUNS,
  );
});

test("a job that is not time-based ends", () => {
  const moreThanAnyDoes = 10_000;
  fc.assert(
    fc.property(anyOptions, anySeed, (options, seed) => {
      expect(take(patternOf(options, seed), moreThanAnyDoes).length).toBeLessThan(moreThanAnyDoes);
    }),
    RUNS,
  );
});

test("a time-based job yields I/Os or ends, and never spins", () => {
  fc.assert(
    fc.property(anyOptions, anySeed, (options, seed) => {
      const pattern = patternOf(`${options} time_based runtime=1`, seed);
      const { length } = take(pattern, 1000);
      expect(pattern.ended).toBe(length < 1000);
      // fio gives up after a pass with no I/O. That takes a first draw that does not fit its file.
      if (!/distribution|lfsr|offset|4k\/0/.test(options)) expect(length).toBe(1000);
    }),
    RUNS,
  );
});

test("a pattern that moves to another worker carries on as it would have", () => {
  fc.assert(
    fc.property(anyOptions, anySeed, fc.nat(100), fc.boolean(), (options, seed, before, midStep) => {
      const pattern = patternOf(options, seed);
      take(pattern, before);
      if (midStep) pattern.chooseDirection();
      const moved = revive(structuredClone(flatten(pattern))) as IoPattern;
      expect(JSON.stringify(take(moved, 300))).toBe(JSON.stringify(take(pattern, 300)));
    }),
    RUNS,
  );
});

test("the random map has a pass touch each block once", () => {
  const sizes = oneOf("bs=4k", "bsrange=4k-200k", "bssplit=4k/50:128k/50");
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 80_000 }), sizes, anySeed, (blocks, options, seed) => {
      const touches = new Uint8Array(blocks);
      for (const { offset, bytes } of take(patternOf(`rw=randread size=${4 * blocks}k ${options}`, seed))) {
        for (let at = offset; at < offset + bytes; at += 4 * KiB) touches[at / (4 * KiB)]++;
      }
      expect(touches.every((count) => count === 1)).toBe(true);
    }),
    { ...RUNS, numRuns: 40 },
  );
});

test("the random map finds the next free block, before and after it becomes an array", () => {
  const blocks = 40_001;
  const draws = fc.array(fc.tuple(fc.nat(blocks - 1), fc.integer({ min: 1, max: 150 })), { minLength: 700 });
  fc.assert(
    fc.property(draws, (claims) => {
      const map = new RandomMap(blocks);
      const used = new Uint8Array(blocks);
      for (const [block, count] of claims) {
        const ahead = used.indexOf(0, block);
        const free = ahead >= 0 ? ahead : used.indexOf(0);
        map.block = block;
        expect(map.seekFree() ? map.block : -1).toBe(free);
        if (free < 0) return;
        const wanted = used.subarray(free, free + count);
        const claimed = wanted.includes(1) ? wanted.indexOf(1) : wanted.length;
        expect(map.claim(wanted.length)).toBe(claimed);
        wanted.fill(1, 0, claimed);
      }
    }),
    { ...RUNS, numRuns: 10 },
  );
});

test("the map of a whole drive grows with the I/Os done, and survives a move", () => {
  const pattern = patternOf("rw=randread filename=/dev/nvme0n1");
  take(pattern, 10_000);
  const copy = structuredClone(flatten(pattern));
  expect(serialize(copy).length).toBeLessThan(MiB / 4);
  expect(take(revive(copy) as IoPattern, 1000)).toEqual(take(pattern, 1000));
});
