/** Draws of a profile's varying times. A lognormal draw is a table look-up, which is what keeps it cheap. */
import type { Random } from "../../engine/random.js";
import type { Nanos } from "../../engine/time.js";
import type { ServiceTime } from "../../scenario/profile.js";

const QUANTILE_BITS = 12;
const quantilesByCv = new Map<number, Float32Array>();

export class ServiceTimes {
  private readonly isExponential: boolean;
  private readonly quantiles: Float32Array | undefined;

  constructor(
    private readonly time: ServiceTime,
    private readonly random: Random,
  ) {
    this.isExponential = time.distribution === "exponential";
    this.quantiles = time.distribution === "lognormal" ? lognormalQuantiles(time.cv) : undefined;
  }

  draw(meanNs: Nanos = this.time.mean): Nanos {
    const { quantiles } = this;
    if (quantiles !== undefined)
      return Math.floor(meanNs * quantiles[this.random.bits() >>> (32 - QUANTILE_BITS)] + 0.5);
    return this.isExponential ? Math.round(this.random.exponential(meanNs)) : meanNs;
  }
}

/** Evenly spaced quantiles, scaled so that their mean is exactly 1. */
function lognormalQuantiles(cv: number): Float32Array {
  const known = quantilesByCv.get(cv);
  if (known) return known;
  const sigma = Math.sqrt(Math.log1p(cv * cv));
  const quantiles = new Float32Array(1 << QUANTILE_BITS);
  let sum = 0;
  for (let index = 0; index < quantiles.length; index++) {
    quantiles[index] = Math.exp(sigma * normalQuantile((index + 0.5) / quantiles.length));
    sum += quantiles[index];
  }
  for (let index = 0; index < quantiles.length; index++) quantiles[index] *= quantiles.length / sum;
  quantilesByCv.set(cv, quantiles);
  return quantiles;
}

/** Abramowitz and Stegun's formula 26.2.23, which is right to 0.00045. */
function normalQuantile(share: number): number {
  const t = Math.sqrt(-2 * Math.log(Math.min(share, 1 - share)));
  const distance =
    t - (2.515517 + t * (0.802853 + t * 0.010328)) / (1 + t * (1.432788 + t * (0.189269 + t * 0.001308)));
  return share < 0.5 ? -distance : distance;
}
