/** Virtual time: whole nanoseconds since the run began, exact in a double for 104 days. */
export type Nanos = number;

export const MICROSECOND: Nanos = 1_000;
export const MILLISECOND: Nanos = 1_000_000;
export const SECOND: Nanos = 1_000_000_000;
export const END_OF_TIME_NS: Nanos = Number.MAX_SAFE_INTEGER;
export const NEVER: Nanos = Number.POSITIVE_INFINITY;

/** The part of a run that statistics count: from `fromNs` up to, but not including, `toNs`. */
export interface Span {
  readonly fromNs: Nanos;
  readonly toNs: Nanos;
}

/** The first multiple of `periodNs` after `timeNs`. */
export function nextMultiple(timeNs: Nanos, periodNs: Nanos): Nanos {
  return (Math.floor(timeNs / periodNs) + 1) * periodNs;
}

/**
 * V8 boxes a number past 2^31 that crosses a call, and the clock passes that after two seconds. So the
 * per-event path hands on delays, or a clock, rather than times.
 */
export interface Clock {
  readonly nowNs: Nanos;
}
