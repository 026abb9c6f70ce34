import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { IoPattern } from "../../../../src/model/workload/pattern/io-pattern.js";
import { layOutFiles, type ThreadFiles } from "../../../../src/scenario/file-layout.js";
import { Direction } from "../../../../src/scenario/job.js";
import { deviceOf, hostOf, jobOf, MiB, patternOf, take, threadsOf } from "./jobs.js";
import { RECORDINGS } from "./recordings.js";

function firstOffsets(thread: ThreadFiles, seed = 1): number[] {
  return take(new IoPattern(thread, seed), 3).map(({ offset }) => offset - thread.files[0].deviceOffset);
}

describe("the sequence is that of fio 3.33", () => {
  test.each(RECORDINGS)("%s: %s", (_, options, count, totalBytes, offsets, hash) => {
    const [thread] = threadsOf(jobOf(options));
    const ios = take(new IoPattern(thread, 1), thread.job.time_based ? count : undefined).map((io) => {
      const { name, deviceOffset } = thread.files[io.file];
      return { ...io, name, offset: io.offset - deviceOffset };
    });
    const log = ios.map(({ direction, offset, bytes, name }) => `${direction} ${offset} ${bytes} ${name}`);

    expect(ios.slice(0, 3).map(({ offset }) => offset)).toEqual(offsets);
    expect(ios.length).toBe(count);
    expect(ios.reduce((sum, { bytes }) => sum + bytes, 0)).toBe(totalBytes);
    expect(createHash("sha256").update(log.join("\n")).digest("hex").slice(0, 12)).toBe(hash);
  });

  test("each clone has a sequence of its own", () => {
    expect(threadsOf(jobOf("rw=randread size=1m numjobs=3")).map((thread) => firstOffsets(thread))).toEqual([
      [61440, 774144, 880640],
      [266240, 188416, 626688],
      [102400, 856064, 716800],
    ]);
  });

  test("randseed with randrepeat left on moves the offsets of every thread but the first", () => {
    const job = { ...jobOf("rw=randread size=1m numjobs=2 randseed=42"), randrepeat: true };
    expect(threadsOf(job).map((thread) => firstOffsets(thread))).toEqual([
      [61440, 774144, 880640],
      [823296, 471040, 102400],
    ]);
  });

  test("a clone with no file name of its own does nothing", () => {
    const threads = threadsOf(jobOf("size=64k numjobs=2 filename_format=f.$filenum"));
    expect(threads.map((thread) => take(new IoPattern(thread, 1)).length)).toEqual([16, 0]);
  });

  // Recorded with rate_iops=100 and ramp_time=205ms, which ends the ramp with the 22nd I/O.
  test.each([
    ["size=1m number_ios=50", 72],
    ["size=400k", 100],
    ["size=100k io_size=400k", 100],
    ["size=200k loops=2", 100],
  ])("a ramp adds to number_ios, but not to a size: %s", (options, total) => {
    const pattern = patternOf(options);
    pattern.setRamping(true);
    const duringRamp = take(pattern, 22).length;
    pattern.setRamping(false);
    expect(duringRamp + take(pattern).length).toBe(total);
  });
});

describe("seeds", () => {
  test.each(["", "randrepeat=0", "random_generator=lfsr", "random_distribution=zipf:0.9"])(
    "another scenario seed gives another sequence, the same each time: %s",
    (options) => {
      const run = (seed: number) => take(patternOf(`rw=randread size=1m ${options}`, seed));
      expect(run(2)).toEqual(run(2));
      expect(run(2)).not.toEqual(run(1));
      expect(run(2)).not.toEqual(run(3));
    },
  );

  test("two tenants with one job differ only under randrepeat=0, as two runs of fio do", () => {
    const offsetsByTenant = (options: string) => {
      const job = jobOf(`rw=randread size=1m ${options}`);
      return layOutFiles(hostOf([[job], [job]])).map(([thread]) => String(firstOffsets(thread)));
    };
    expect(new Set(offsetsByTenant("")).size).toBe(1);
    expect(new Set(offsetsByTenant("randrepeat=0")).size).toBe(2);
  });
});

describe("what a caller that keeps time needs", () => {
  test.each(["psync", "libaio"])("the first I/O of each later loop starts a pass, with %s", (engine) => {
    const ios = take(patternOf(`rw=read size=16k loops=3 ioengine=${engine}`));
    expect(ios.flatMap(({ startsPass }, index) => (startsPass ? [index] : []))).toEqual([4, 8]);
  });

  test("a time-based job goes round one file without starting a pass", () => {
    const ios = take(patternOf("rw=randread size=16k time_based runtime=1"), 40);
    expect(ios.filter(({ startsPass }) => !startsPass)).toHaveLength(40);
  });

  test("asking for the direction first, however often, changes nothing", () => {
    const options = "rw=randrw size=200k bsrange=4k-16k nrfiles=2 loops=2";
    const pattern = patternOf(options);
    for (const io of take(patternOf(options))) {
      expect(pattern.chooseDirection()).toBe(pattern.chooseDirection());
      expect(pattern.next(pattern.chooseDirection())).toBe(true);
      expect(pattern).toMatchObject(io);
    }
    expect(pattern.next()).toBe(false);
  });

  test("a mixed job can be switched to the other direction, with that direction's block size", () => {
    const pattern = patternOf("rw=rw rwmixread=99 bs=4k,16k size=1m");
    for (let io = 0; io < 5; io++) {
      pattern.chooseDirection();
      pattern.next(Direction.Write);
      expect(pattern).toMatchObject({ direction: Direction.Write, offset: io * 16384, bytes: 16384 });
    }
  });

  test("the end shows before a rate would be waited for, and is final", () => {
    const pattern = patternOf("rw=read size=8k");
    take(pattern, 2);
    expect(pattern.ended).toBe(false);
    pattern.chooseDirection();
    expect(pattern.ended).toBe(true);
    expect([pattern.next(), pattern.next()]).toEqual([false, false]);
  });

  test("I/Os in flight when the ramp ends count towards number_ios", () => {
    const pattern = patternOf("size=1m number_ios=50 ioengine=libaio iodepth=8");
    pattern.setRamping(true);
    take(pattern, 20);
    pattern.setRamping(false, 8);
    expect(take(pattern)).toHaveLength(42);
  });

  test("each I/O names its file's device", () => {
    const job = jobOf("rw=read filename=/dev/sdb:/dev/sda number_ios=4");
    const [[thread]] = layOutFiles(hostOf([[job]], [deviceOf("sda", MiB), deviceOf("sdb", MiB)]));
    const pattern = new IoPattern(thread, 1);
    const devices: number[] = [];
    while (pattern.next()) devices.push(pattern.device);
    expect(devices).toEqual([1, 0, 1, 0]);
  });
});
