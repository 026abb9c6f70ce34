/** The dies and their channels. A die does one thing at a time, and holds a page until its channel has taken it. */
import type { Random } from "../../engine/random.js";
import type { Nanos } from "../../engine/time.js";
import type { DiesProfile, Profile } from "../../scenario/profile.js";
import { Bus } from "./bus.js";
import { ServiceTimes } from "./service-time.js";

export class Media {
  readonly dieCount: number;
  readonly pageBytes: number;
  /** If not, pages reach a channel in the order of their booking. */
  readonly sharesChannels: boolean;
  readonly channels: readonly Bus[];
  private readonly dies: DiesProfile;
  private readonly dieFreeNs: Float64Array;
  private readonly readTimes: ServiceTimes;
  private readonly programTimes: ServiceTimes;

  constructor({ channels, dies }: Profile, random: Random) {
    this.dies = dies;
    this.pageBytes = dies.page;
    this.sharesChannels = dies.per_channel > 1;
    this.dieCount = channels.count * dies.per_channel;
    this.channels = Array.from({ length: channels.count }, () => new Bus(channels.bandwidth));
    this.dieFreeNs = new Float64Array(this.dieCount);
    this.readTimes = new ServiceTimes(dies.read, random);
    this.programTimes = new ServiceTimes(dies.program, random);
  }

  /** Pages are striped over the dies. */
  dieOf(page: number): number {
    return (page - Math.floor(page / this.dieCount) * this.dieCount) | 0;
  }

  channelOf(die: number): number {
    return die % this.channels.length;
  }

  /** Books a read, and returns when the data is ready for the channel. */
  sense(die: number, readyNs: Nanos, bytes: number): Nanos {
    const freeNs = this.dieFreeNs[die];
    const sensedNs = (freeNs > readyNs ? freeNs : readyNs) + this.readTimes.draw(this.meanReadNs(bytes));
    this.dieFreeNs[die] = sensedNs + this.channels[0].durationNs(bytes);
    return sensedNs;
  }

  /** Books a page's way down its channel and its programming, and returns when that ends. */
  program(die: number, readyNs: Nanos, bytes: number): Nanos {
    const arrivedNs = this.channels[this.channelOf(die)].carry(readyNs, bytes);
    this.dieFreeNs[die] = Math.max(arrivedNs, this.dieFreeNs[die]) + this.programTimes.draw();
    return this.dieFreeNs[die];
  }

  private meanReadNs(bytes: number): Nanos {
    const partials = this.dies.partial_reads;
    for (let index = 0; index < partials.length; index++)
      if (bytes <= partials[index].bytes) return partials[index].mean;
    return this.dies.read.mean;
  }
}
