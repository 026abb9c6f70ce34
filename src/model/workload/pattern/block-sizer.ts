/** The size of each I/O in one direction: `bs`, `bsrange` or `bssplit` (`get_next_buflen`). */
import { portable } from "../../../engine/portable.js";
import { Direction, type Job } from "../../../scenario/job.js";
import { type GeneratorWidth, Tausworthe } from "../../../scenario/layout/tausworthe.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";

/** One percent of the narrow generator's range, which fio's integer division rounds up. */
const NARROW_PERCENT = Math.ceil(2 ** 32 / 100) / 2 ** 32;

export class BlockSizer {
  readonly min: number;
  readonly isFixed: boolean;
  private readonly max: number;
  private readonly random: Tausworthe | null;
  /** The sizes of `bssplit`, rarest first. Null for a range. */
  private readonly splitSizes: number[] | null;
  /** The running total of their shares. */
  private readonly splitPercents: number[];

  constructor(job: Job, direction: Direction, seeds: ThreadSeeds, width: GeneratorWidth) {
    const { min, max, split } = job.bs[direction];
    const stream = direction === Direction.Read ? Stream.ReadSize : Stream.WriteSize;
    const used = split.filter(({ percent }) => percent > 0).sort((a, b) => a.percent - b.percent);
    this.min = min;
    this.isFixed = min === max;
    this.max = max;
    this.random = this.isFixed ? null : new Tausworthe(seeds.of(stream), width);
    this.splitSizes = split.length > 0 ? used.map(({ bytes }) => bytes) : null;
    this.splitPercents = [];
    for (const { percent } of used) this.splitPercents.push(percent + (this.splitPercents.at(-1) ?? 0));
  }

  /** A size of at most `room`, or 0 if there is none. */
  draw(room: number): number {
    const { random, splitSizes } = this;
    if (random === null) return this.min;
    if (room < this.min) return 0;
    return splitSizes === null ? this.fromRange(random, room) : this.fromSplit(random, splitSizes, room);
  }

  rewind(): void {
    this.random?.rewind();
  }

  private fromRange(random: Tausworthe, room: number): number {
    for (;;) {
      const bytes = Math.min(this.max, this.rounded(this.min + Math.floor(this.max * random.fraction())));
      if (bytes <= room) return bytes;
    }
  }

  /** A size that does not fit passes its turn to the next. The commonest takes whatever is left. */
  private fromSplit(random: Tausworthe, sizes: readonly number[], room: number): number {
    if (sizes.length === 0) return 0;
    const percent = random.isWide ? 0.01 : NARROW_PERCENT;
    const fallback = this.rounded(sizes[sizes.length - 1]);
    for (;;) {
      const fraction = random.fraction();
      let anyFits = false;
      for (let entry = 0; entry < sizes.length; entry++) {
        if (sizes[entry] > room) continue;
        if (fraction < this.splitPercents[entry] * percent) return this.rounded(sizes[entry]);
        anyFits = true;
      }
      if (fallback <= room) return fallback;
      // Only a size with no share fits. fio would draw for ever.
      if (!anyFits) return 0;
    }
  }

  private rounded(bytes: number): number {
    return Math.floor(bytes / this.min) * this.min;
  }
}
portable(BlockSizer);
