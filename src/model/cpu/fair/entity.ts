/** What CFS schedules: a thread among its tenant's threads, or a tenant among the tenants. */
import { portable } from "../../../engine/portable.js";
import type { Nanos } from "../../../engine/time.js";
import { NICE_0_WEIGHT } from "./tunables.js";

export class Entity {
  vruntime = 0;
  /** Running or waiting to run. */
  isQueued = false;
  /** The next in line, while it waits. */
  behind: Entity | undefined = undefined;
  /** Time on the CPU since it was last picked. */
  stintNs: Nanos = 0;
  weight = 0;
  /** Virtual runtime for each nanosecond on the CPU. */
  pace = 0;

  /** `id` is the thread's or the tenant's index on the host. */
  constructor(
    readonly id: number,
    weight: number,
  ) {
    this.setWeight(weight);
  }

  setWeight(weight: number): void {
    this.weight = weight;
    this.pace = NICE_0_WEIGHT / weight;
  }
}
portable(Entity);
