/** One thread's progress through one file: where each direction has got to, and which blocks are used. */
import { portable } from "../../../engine/portable.js";
import type { PlacedFile } from "../../../scenario/file-layout.js";
import { Direction, type Job } from "../../../scenario/job.js";
import { alignmentOf, isRandom, keepsRandomMap, smallestBlock } from "../../../scenario/layout/job-shape.js";
import { randomSpan } from "../../../scenario/layout/range-checks.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import { Lfsr } from "./lfsr.js";
import { RandomMap } from "./random-map.js";
import { createSkew, type Skew } from "./skew.js";

/** Reads and writes move through a file separately. Positions count from the file's first byte. */
export class Track {
  /** What random offsets are multiples of. */
  readonly alignment: number;
  /** How many random offsets leave room for the smallest I/O (`last_block`). */
  readonly blocks: number;
  lastStart = 0;
  lastEnd = 0;

  constructor(
    readonly direction: Direction,
    job: Job,
    span: number,
  ) {
    this.alignment = alignmentOf(job, direction);
    const overhang = Math.max(0, job.bs[direction].min - this.alignment);
    // fio's unsigned subtraction wraps in a tiny file, so that it draws an offset, which is then too large.
    const usable = span >= overhang ? span - overhang : 2 ** 64;
    this.blocks = Math.floor(usable / this.alignment);
  }
}
portable(Track);

export class FileCursor {
  readonly device: number;
  readonly deviceOffset: number;
  readonly size: number;
  readonly length: number;
  readonly laterStart: number;
  start: number;
  /** It takes no more I/O in this pass. */
  done = false;
  readonly map: RandomMap | null;
  readonly lfsr: Lfsr | null;
  readonly skew: Skew | null;
  private readonly reads: Track;
  private readonly writes: Track;

  constructor(
    readonly index: number,
    file: PlacedFile,
    job: Job,
    seeds: ThreadSeeds,
  ) {
    const span = randomSpan(file);
    const blocks = span / smallestBlock(job);
    const usesLfsr = isRandom(job) && job.random_generator === "lfsr";
    this.device = file.device;
    this.deviceOffset = file.deviceOffset;
    this.size = file.size;
    this.length = file.length;
    this.laterStart = file.laterStart;
    this.start = file.start;
    this.map = keepsRandomMap(job) ? new RandomMap(Math.floor(blocks)) : null;
    this.lfsr = usesLfsr ? new Lfsr(Math.floor(blocks), seeds.of(Stream.Block)) : null;
    this.skew = isRandom(job)
      ? createSkew(job.random_distribution, Math.ceil(blocks), file.name, seeds)
      : null;
    this.reads = new Track(Direction.Read, job, span);
    this.writes = new Track(Direction.Write, job, span);
    this.reset();
  }

  track(direction: Direction): Track {
    return direction === Direction.Read ? this.reads : this.writes;
  }

  /** For a new pass. */
  reopen(): void {
    this.start = this.laterStart;
    this.done = false;
    this.reset();
  }

  /** `fio_file_reset`. A skewed distribution carries on where it was. */
  reset(): void {
    const { reads, writes, start } = this;
    reads.lastStart = start;
    reads.lastEnd = start;
    writes.lastStart = start;
    writes.lastEnd = start;
    this.map?.clear();
    this.lfsr?.rewind();
  }
}
portable(FileCursor);
