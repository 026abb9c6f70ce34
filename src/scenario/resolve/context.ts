/** What the steps that resolve a checked document share. */
import type { Place } from "../document/place.js";
import { TOTAL_LIMITS } from "../limits.js";
import type { OpenedSource } from "../source/opened-source.js";
import { type Notice, quote, withCommas } from "../wording.js";

/** Each step gives a part twice, side by side so that they stay alike: for the model, and for the user. */
export interface Resolved<Value, Document> {
  readonly value: Value;
  readonly document: Document;
}

export interface Context {
  readonly source: OpenedSource;
  readonly notice: Notice;
  readonly hasDuration: boolean;
  readonly totals: Totals;
  /** The keys that were given but have no effect yet. */
  readonly inertKeys: Set<string>;
}

/** Counts what a run would have to hold in memory, before any `count` is expanded. */
export class Totals {
  private readonly sums = new Map<string, number>();

  add(what: keyof typeof TOTAL_LIMITS, amount: number, place: Place): void {
    const sum = (this.sums.get(what) ?? 0) + amount;
    this.sums.set(what, sum);
    if (sum <= TOTAL_LIMITS[what]) return;
    const problem = `this brings the run to ${withCommas(sum)} ${what}, and the limit is ${withCommas(TOTAL_LIMITS[what])}`;
    throw place.error(problem, "lower `count`, or make each copy smaller");
  }
}

export class UniqueNames {
  private readonly taken = new Set<string>();

  constructor(private readonly what: string) {}

  claim(names: readonly string[], place: Place): void {
    for (const name of new Set(names)) {
      if (this.taken.has(name))
        throw place.at("name").error(`two ${this.what} are named ${quote(name)}`, "rename one");
      this.taken.add(name);
    }
  }
}

/** Drops the keys that were not given, so that a value is the same after a trip through JSON. */
export function given<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}
