/**
 * Read or write (`get_rw_ddir`). A mixed job draws for each I/O, but after a switch it stays in the new
 * direction until that has caught up with a share of the old one's count.
 */
import { portable } from "../../../engine/portable.js";
import { Direction, type Job } from "../../../scenario/job.js";
import { isMixed, mayWrite } from "../../../scenario/layout/job-shape.js";
import { Tausworthe } from "../../../scenario/layout/tausworthe.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";

export class DirectionMix {
  /** Null for a job of one direction. */
  private readonly random: Tausworthe | null;
  private readonly readPercent: number;
  private current: Direction;
  private reads = 0;
  private writes = 0;
  /** The count that the current direction must reach before the next draw. */
  private quota = 0;

  constructor(job: Job, seeds: ThreadSeeds) {
    this.random = isMixed(job) ? new Tausworthe(seeds.of(Stream.Mix)) : null;
    this.readPercent = job.rwmixread;
    this.current = mayWrite(job) && !isMixed(job) ? Direction.Write : Direction.Read;
  }

  choose(): Direction {
    if (this.random !== null) this.draw(this.random);
    return this.current;
  }

  /** Returns the direction now in force: a job of one direction keeps it. */
  switchTo(direction: Direction): Direction {
    if (this.random !== null) this.current = direction;
    return this.current;
  }

  /** An I/O was issued in the current direction. */
  count(): void {
    if (this.current === Direction.Read) this.reads++;
    else this.writes++;
  }

  startPass(): void {
    this.quota = 0;
  }

  endRamp(): void {
    this.quota = 0;
    this.reads = 0;
    this.writes = 0;
  }

  rewind(): void {
    this.random?.rewind();
  }

  private draw(random: Tausworthe): void {
    const issued = this.current === Direction.Read ? this.reads : this.writes;
    if (issued < this.quota) return;
    const drawn = random.percentile() < this.readPercent ? Direction.Read : Direction.Write;
    if (drawn === this.current) return;
    const share = drawn === Direction.Read ? this.readPercent : 100 - this.readPercent;
    this.quota = Math.floor((issued * share) / 100);
    this.current = drawn;
  }
}
portable(DirectionMix);
