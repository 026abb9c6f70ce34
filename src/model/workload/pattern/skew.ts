/**
 * `random_distribution=zipf`, `pareto` and `normal`. Each draws a rank, and a hash then scatters the ranks
 * over the file, so the hot blocks are not neighbours.
 */
import { portable } from "../../../engine/portable.js";
import type { RandomDistribution } from "../../../scenario/job.js";
import { Tausworthe } from "../../../scenario/layout/tausworthe.js";
import type { ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import { Scatter } from "./scatter.js";
import { zeta } from "./zeta.js";

const UINT32_MAX = 2 ** 32 - 1;
/** A normal variate is the mean of so many uniform ones. */
const NORMAL_TERMS = 12;

export interface Skew {
  /** The last draw. */
  readonly block: number;
  draw(): void;
}

/** Null for a distribution that is uniform, over the file or within zones. */
export function createSkew(
  distribution: RandomDistribution,
  blocks: number,
  fileName: string,
  seeds: ThreadSeeds,
): Skew | null {
  if (!("parameter" in distribution) || blocks === 0) return null;
  const { kind, parameter, center } = distribution;
  const random = new Tausworthe(seeds.ofSkew(fileName));
  if (kind === "normal") {
    // A center below a half makes the shift negative, and it wraps as fio's unsigned number does.
    const shift = center === undefined ? 0 : Math.trunc(blocks * (center - 0.5)) >>> 0;
    return new Normal(blocks, shift, random, parameter);
  }
  const randomShift = random.int32() >>> 0;
  const shift = center === undefined ? randomShift : Math.floor(blocks * center);
  return new (kind === "zipf" ? Zipf : Pareto)(blocks, shift, random, parameter);
}

/** After Gray et al., "Quickly generating billion-record synthetic databases" (SIGMOD 1994). */
class Zipf extends Scatter implements Skew {
  private readonly zetaOfAll: number;
  private readonly zetaOfTwo: number;
  private readonly alpha: number;
  private readonly eta: number;

  constructor(
    blocks: number,
    shift: number,
    private readonly random: Tausworthe,
    theta: number,
  ) {
    super(blocks, shift);
    this.zetaOfAll = zeta(blocks, theta);
    this.zetaOfTwo = 1 + 0.5 ** theta;
    this.alpha = 1 / (1 - theta);
    this.eta = (1 - (2 / blocks) ** (1 - theta)) / (1 - this.zetaOfTwo / this.zetaOfAll);
  }

  draw(): void {
    const uniform = (this.random.int32() >>> 0) / UINT32_MAX;
    const mass = uniform * this.zetaOfAll;
    if (mass < this.zetaOfTwo) this.rank = mass < 1 ? 0 : 1;
    else this.rank = Math.floor(this.blocks * (this.eta * uniform - this.eta + 1) ** this.alpha);
    this.scatter();
  }
}
portable(Zipf);

class Pareto extends Scatter implements Skew {
  private readonly power: number;

  constructor(
    blocks: number,
    shift: number,
    private readonly random: Tausworthe,
    h: number,
  ) {
    super(blocks, shift);
    this.power = Math.log(h) / Math.log(1 - h);
  }

  draw(): void {
    const uniform = (this.random.int32() >>> 0) / UINT32_MAX;
    this.rank = Math.floor((this.blocks - 1) * uniform ** this.power);
    this.scatter();
  }
}
portable(Pareto);

class Normal extends Scatter implements Skew {
  /** The width of a uniform jitter on top of the bell. */
  private readonly spread: number;

  constructor(
    blocks: number,
    shift: number,
    private readonly random: Tausworthe,
    deviationPercent: number,
  ) {
    super(blocks, shift);
    this.spread = Math.min(Math.ceil((blocks * deviationPercent) / 100), Math.floor(blocks / 2));
  }

  draw(): void {
    const { blocks, random, spread } = this;
    let sum = 0;
    for (let term = 0; term < NORMAL_TERMS; term++) {
      const uniform = random.int32() >>> 0;
      sum += uniform - Math.floor(uniform / (blocks + 1)) * (blocks + 1);
    }
    const mean = Math.ceil(sum / NORMAL_TERMS);
    let jitter = spread === 0 ? 0 : Math.floor(spread * random.fraction()) - Math.floor(spread / 2);
    while (jitter !== 0 && (mean + jitter < 0 || mean + jitter >= blocks)) jitter = Math.trunc(jitter / 2);
    this.rank = mean + jitter;
    this.scatter();
  }
}
portable(Normal);
