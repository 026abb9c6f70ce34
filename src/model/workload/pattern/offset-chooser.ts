/**
 * Where in a file the next I/O goes (`get_next_offset`): after the last one, at the same place, or at a
 * random block. Results are left in fields, because V8 would box a large number that a call returned.
 */
import { portable } from "../../../engine/portable.js";
import type { ThreadFiles } from "../../../scenario/file-layout.js";
import { Direction } from "../../../scenario/job.js";
import { isRandom } from "../../../scenario/layout/job-shape.js";
import { type GeneratorWidth, Tausworthe } from "../../../scenario/layout/tausworthe.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import type { FileCursor, Track } from "./file-cursor.js";
import { RandomBlocks } from "./random-blocks.js";

export class OffsetChooser {
  /** The choice, in bytes from the start of the file. */
  position = 0;

  /** Null for a sequential job. */
  private readonly blocks: RandomBlocks | null;
  private readonly randomPercents: number[];
  /** By direction, for `percentage_random`. Null where every I/O is random. */
  private readonly coins: (Tausworthe | null)[];
  private readonly skip: number;
  private readonly run: number;
  private readonly repeatsInRun: boolean;
  private readonly timeBased: boolean;
  /** With several files, a time-based job starts a new pass instead. */
  private readonly wrapsAtEnd: boolean;
  private runLeft = 1;
  /** `IO_U_F_BUSY_OK`. As in fio, an attempt that fails leaves it set for the next. */
  private bypassesMap = false;

  constructor({ job, files }: ThreadFiles, seeds: ThreadSeeds, width: GeneratorWidth) {
    this.blocks = isRandom(job) ? new RandomBlocks(job, seeds, width) : null;
    this.randomPercents = [...job.percentage_random];
    this.coins = job.percentage_random.map((percent) =>
      percent < 100 ? new Tausworthe(seeds.of(Stream.SequentialOrRandom)) : null,
    );
    this.skip = job.rw_skip;
    this.run = job.rw_run;
    this.repeatsInRun = job.rw_sequencer === "identical";
    this.timeBased = job.time_based;
    this.wrapsAtEnd = job.time_based && files.length === 1;
  }

  /** Sets `position`, or returns false if the file has no place for the I/O. */
  choose(file: FileCursor, track: Track): boolean {
    const { blocks } = this;
    const found = blocks === null ? this.follow(file, track) : this.chooseInRandomJob(blocks, file, track);
    const { position } = this;
    return found && position >= file.start && position < file.start + file.length && position < file.size;
  }

  /** Marks the chosen I/O in the random map, and returns its size: it stops short of a used block. */
  claim(file: FileCursor, bytes: number, blockBytes: number): number {
    const { map } = file;
    const bypassed = this.bypassesMap;
    this.bypassesMap = false;
    if (map === null || bypassed) return bytes;
    const wanted = bytes === blockBytes ? 1 : Math.ceil(bytes / blockBytes);
    const claimed = map.claim(wanted);
    return claimed === wanted ? bytes : claimed * blockBytes;
  }

  rewind(): void {
    this.blocks?.rewind();
    this.coins[Direction.Read]?.rewind();
    this.coins[Direction.Write]?.rewind();
  }

  private chooseInRandomJob(blocks: RandomBlocks, file: FileCursor, track: Track): boolean {
    if (this.run !== 0 && --this.runLeft === 0) {
      this.runLeft = this.run;
      const coin = this.coins[track.direction];
      if (coin !== null && coin.percentile() >= this.randomPercents[track.direction]) {
        this.bypassesMap = true;
        if (this.follow(file, track)) return true;
      }
    } else if (this.continueRun(file, track)) return true;
    if (!blocks.draw(file, track) && !this.drawAfterReset(blocks, file, track)) return false;
    this.position = file.start + blocks.block * track.alignment;
    return true;
  }

  private continueRun(file: FileCursor, track: Track): boolean {
    this.bypassesMap = true;
    if (!this.repeatsInRun) return this.follow(file, track);
    this.position = track.lastStart;
    return true;
  }

  /** A time-based job that has used every block goes round again within the same pass. */
  private drawAfterReset(blocks: RandomBlocks, file: FileCursor, track: Track): boolean {
    if (!this.timeBased) return false;
    file.reset();
    return blocks.draw(file, track);
  }

  /** `get_next_seq_offset`. */
  private follow(file: FileCursor, track: Track): boolean {
    if (this.wrapsAtEnd && track.lastEnd >= file.laterStart + file.length) track.lastEnd = file.start;
    if (track.lastEnd >= file.size) return false;
    if (this.skip === 0) this.position = track.lastEnd;
    else this.skipAhead(file, track);
    return true;
  }

  /** fio mixes positions in the file with positions in the range here, which shows when `offset` is set. */
  private skipAhead(file: FileCursor, track: Track): void {
    const { skip } = this;
    const { start, size } = file;
    const end = Math.min(file.length, size);
    if (skip < 0 && start > 0 && track.lastEnd === start) track.lastEnd = end;
    let inRange = track.lastEnd - start;
    if (inRange !== 0) {
      inRange += skip;
      if (inRange < 0 || inRange >= size) inRange = skip > 0 ? start : end + skip;
    }
    this.position = start + inRange;
  }
}
portable(OffsetChooser);
