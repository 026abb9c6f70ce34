/** Draws a file's next random block under `random_distribution` and `random_generator`. */
import { portable } from "../../../engine/portable.js";
import type { Job } from "../../../scenario/job.js";
import { type GeneratorWidth, Tausworthe } from "../../../scenario/layout/tausworthe.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import type { FileCursor, Track } from "./file-cursor.js";
import { Zones } from "./zones.js";

export class RandomBlocks {
  /** The last draw, in units of the track's alignment. */
  block = 0;
  private readonly random: Tausworthe;
  private readonly zones: Zones | null;

  constructor(job: Job, seeds: ThreadSeeds, width: GeneratorWidth) {
    const distribution = job.random_distribution;
    this.random = new Tausworthe(seeds.of(Stream.Block), width);
    this.zones = "zones" in distribution ? new Zones(distribution, seeds.of(Stream.Zone)) : null;
  }

  /** Sets `block`, or returns false if none is left (`get_next_rand_offset`). */
  draw(file: FileCursor, track: Track): boolean {
    const { map } = file;
    if (map === null) return this.drawWithoutMap(file, track);
    if (track.blocks === 0) return false;
    map.block = Math.floor(track.blocks * this.random.fraction());
    if (!map.seekFree()) return false;
    this.block = map.block;
    return true;
  }

  rewind(): void {
    this.random.rewind();
    this.zones?.rewind();
  }

  private drawWithoutMap({ skew, lfsr }: FileCursor, track: Track): boolean {
    if (skew !== null) {
      skew.draw();
      this.block = skew.block;
      return true;
    }
    if (track.blocks === 0) return false;
    const { zones } = this;
    if (zones !== null && !zones.choose(track)) return false;
    if (lfsr === null) {
      this.block = Math.floor((zones === null ? track.blocks : zones.blocks) * this.random.fraction());
    } else if (lfsr.advance()) this.block = lfsr.value;
    else return false;
    if (zones !== null) this.block += zones.firstBlock;
    return true;
  }
}
portable(RandomBlocks);
