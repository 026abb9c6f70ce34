/** The dies and their channels. A die does one thing at a time, and holds a page until its channel has taken it. */
import type { Random } from "../../engine/random.js";
import type { Clock, Nanos } from "../../engine/time.js";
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

  constructor(
    private readonly clock: Clock,
    { channels, dies }: Profile,
    random: Random,
  ) {
    this.dies = dies;
    this.pageBytes = dies.page;
    this.sharesChannels = dies.per_channel > 1;
    this.dieCount = channels.count * dies.per_channel;
    this.channels = Array.from({ length: channels.count }, () => new Bus(clock, channels.bandwidth));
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

  /** Books a read, and returns the delay until its data is ready for the channel. */
  sense(die: number, readyInNs: Nanos, bytes: number): Nanos {
    const { nowNs } = this.clock;
    const sensedInNs =
      Math.max(readyInNs, this.dieFreeNs[die] - nowNs) + this.readTimes.draw(this.meanReadNs(bytes));
    this.dieFreeNs[die] = nowNs + sensedInNs + this.channels[0].durationNs(bytes);
    return sensedInNs;
  }

  /** Books a page's way down its channel and its programming, and returns the delay to the end of that. */
  program(die: number, readyInNs: Nanos, bytes: number): Nanos {
    const { nowNs } = this.clock;
    const arrivesInNs = this.channels[this.channelOf(die)].carry(readyInNs, bytes);
    const doneInNs = Math.max(arrivesInNs, this.dieFreeNs[die] - nowNs) + this.programTimes.draw();
    this.dieFreeNs[die] = nowNs + doneInNs;
    return doneInNs;
  }

  private meanReadNs(bytes: number): Nanos {
    const partials = this.dies.partial_reads;
    for (let index = 0; index < partials.length; index++)
      if (bytes <= partials[index].bytes) return partials[index].mean;
    return this.dies.read.mean;
  }
}
