/** `random_distribution=zoned` and `zoned_abs`: each I/O first draws the part of the file that it falls in. */
import { portable } from "../../../engine/portable.js";
import type { RandomDistribution } from "../../../scenario/job.js";
import { Tausworthe } from "../../../scenario/layout/tausworthe.js";
import type { Track } from "./file-cursor.js";

/** A zone with its share of the accesses and its bounds as running totals. */
interface Zone {
  readonly accessEnd: number;
  readonly start: number;
  readonly end: number;
}

export class Zones {
  /** The zone last chosen. */
  firstBlock = 0;
  blocks = 0;
  private readonly inBytes: boolean;
  private readonly byDirection: Zone[][];
  private readonly random: Tausworthe;

  constructor({ kind, zones }: Extract<RandomDistribution, { zones: unknown }>, seed: bigint) {
    this.inBytes = kind === "zoned_abs";
    this.byDirection = zones.map((list) => {
      let zone: Zone = { accessEnd: 0, start: 0, end: 0 };
      return list.map(({ access, size }) => {
        zone = { accessEnd: zone.accessEnd + access, start: zone.end, end: zone.end + size };
        return zone;
      });
    });
    this.random = new Tausworthe(seed);
  }

  /** False if the zone reaches past the file. A direction without zones has the whole file. */
  choose({ direction, blocks, alignment }: Track): boolean {
    const zones = this.byDirection[direction];
    if (zones.length === 0) {
      this.firstBlock = 0;
      this.blocks = blocks;
      return true;
    }
    const percentile = this.random.percentile();
    let index = 0;
    while (index < zones.length - 1 && percentile >= zones[index].accessEnd) index++;
    const { start, end } = zones[index];
    if (this.inBytes) {
      this.firstBlock = Math.floor(start / alignment);
      this.blocks = Math.floor(end / alignment) - this.firstBlock;
      return this.firstBlock + this.blocks <= blocks;
    }
    this.firstBlock = Math.floor((blocks * start) / 100);
    this.blocks = Math.floor((blocks * (end - start)) / 100);
    return true;
  }

  rewind(): void {
    this.random.rewind();
  }
}
portable(Zones);
