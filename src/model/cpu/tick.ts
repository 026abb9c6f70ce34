/** The scheduler's periodic tick, which stops after a whole period with nothing to run (NO_HZ_IDLE). */
import { nextMultiple } from "../../engine/time.js";
import { COSTS } from "../host-costs.js";
import type { Core } from "./core.js";
import { LoadAverage } from "./fair/load-average.js";
import { TICK_NS } from "./fair/tunables.js";
import { CpuMessage } from "./messages.js";

export class Tick {
  isRunning = false;
  /** How much of the time the CPU runs threads. */
  readonly utilisation = new LoadAverage(0, 0);

  constructor(private readonly core: Core) {}

  /** All CPUs tick at the same moments, as without `skew_tick`. */
  start(): void {
    if (this.isRunning) return;
    const { port } = this.core;
    this.isRunning = true;
    port.send(port.id, nextMultiple(port.nowNs, TICK_NS) - port.nowNs, CpuMessage.Tick);
  }

  /** `scheduler_tick`. */
  fire(): void {
    const { core, utilisation } = this;
    const isActive = core.runQueue.runningCount > 0 || utilisation.activeNs > 0;
    this.isRunning = false;
    if (isActive) core.interrupt(COSTS.tickNs);
    core.chargeCurrent();
    utilisation.update(core.clockNs);
    core.cgroups.updateLoads(isActive);
    core.runQueue.tick();
    core.balance.reportLoad(isActive);
    if (isActive) this.start();
  }
}
