/**
 * Hybrid polling that steers its sleep by one bit an I/O: was it complete when the thread woke? A thread
 * that waited for the CPU always says yes, so under contention the sleep collapses to its floor. Those
 * are the timer failures that DPAS watches for.
 */
import type { Nanos } from "../../engine/time.js";
import type { QueueSettings } from "../../scenario/scenario.js";
import { BUCKET_COUNT, type CompletionMethod, type IoPlan, Mode, Outcome } from "./method.js";

/** The kernel keeps fractions as whole millionths, and truncates. */
const ONE = 1_000_000;
const DN_PER_UP = 10;
/** The range of `up` when it alone adapts. */
const UP_ALONE_MIN = 100;
const UP_ALONE_MAX = 100_000;

export class Pas implements CompletionMethod {
  readonly mode = Mode.Pas;
  timerFailures = 0;
  private readonly buckets = new Array<SleepTuner | undefined>(BUCKET_COUNT).fill(undefined);

  constructor(private readonly settings: QueueSettings) {}

  plan(io: IoPlan): void {
    const tuner = this.buckets[io.bucket] ?? this.addBucket(io.bucket);
    if (tuner.hasOutcome && tuner.update()) this.timerFailures++;
    io.mode = Mode.Pas;
    io.sleepNs = tuner.durationNs;
    io.ticket = tuner.generation;
  }

  learnOutcome(bucket: number, ticket: number, outcome: Outcome): void {
    this.buckets[bucket]?.record(ticket, outcome);
  }

  private addBucket(bucket: number): SleepTuner {
    const tuner = new SleepTuner(this.settings);
    this.buckets[bucket] = tuner;
    return tuner;
  }
}

/** One bucket's sleep on one CPU. */
class SleepTuner {
  durationNs: Nanos;
  /** Counts the durations, so that an I/O which slept an older one is not heard. */
  generation = 0;
  hasOutcome = false;
  private adjust = ONE;
  private up: number;
  private dn: number;
  private older = Outcome.Over;
  private newer = Outcome.Under;

  constructor(private readonly settings: QueueSettings) {
    this.durationNs = settings.pas_d_init;
    this.up = settings.pas_up_init;
    this.dn = settings.pas_dn_init;
  }

  record(generation: number, outcome: Outcome): void {
    if (this.hasOutcome || generation !== this.generation) return;
    this.hasOutcome = true;
    this.older = this.newer;
    this.newer = outcome;
  }

  /** Returns whether the duration hit its floor. */
  update(): boolean {
    const isRepeat = this.older === this.newer;
    const adjust = (isRepeat ? this.adjust : ONE) + (this.newer === Outcome.Under ? this.up : -this.dn);
    this.adjust = adjust > 0 ? adjust : ONE;
    const wantedNs = scale(this.durationNs, this.adjust);
    this.durationNs = Math.max(wantedNs, this.settings.pas_d_init);
    this.adaptSteps(isRepeat);
    this.hasOutcome = false;
    this.generation = (this.generation + 1) | 0;
    return wantedNs < this.settings.pas_d_init;
  }

  /** Repeated outcomes mean that the sleep lags behind a change, and alternating ones that it is there. */
  private adaptSteps(isRepeat: boolean): void {
    const { pas_adaptive_enabled, pas_heat_up, pas_cool_dn, pas_min_dn, pas_max_dn } = this.settings;
    if (pas_adaptive_enabled === 2) {
      const up = scale(this.up, isRepeat ? ONE + pas_heat_up : ONE - pas_cool_dn);
      this.up = Math.min(Math.max(up, UP_ALONE_MIN), UP_ALONE_MAX);
    } else if (pas_adaptive_enabled === 1 && isRepeat) {
      this.dn = Math.min(scale(this.dn, ONE + pas_heat_up), pas_max_dn);
      this.up = Math.floor(this.dn / DN_PER_UP);
    } else if (pas_adaptive_enabled === 1) {
      this.up = Math.max(scale(this.up, ONE - pas_cool_dn), Math.floor(pas_min_dn / DN_PER_UP));
      this.dn = this.up * DN_PER_UP;
    }
  }
}

function scale(value: number, millionths: number): number {
  return Math.floor((value * millionths) / ONE);
}
