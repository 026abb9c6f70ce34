/** The controller's cores serve one queue of commands, in order; behind them is a pipeline that never queues. */
import type { Random } from "../../engine/random.js";
import type { Clock, Nanos } from "../../engine/time.js";
import type { ControllerProfile } from "../../scenario/profile.js";
import { ServiceTimes } from "./service-time.js";

const FAST_PATH_BYTES = 4096;

export class Controller {
  private readonly coreFreeNs: Float64Array;
  private readonly commandTimes: ServiceTimes;
  private readonly latencies: ServiceTimes;
  private lastCommandNs: Nanos = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly clock: Clock,
    private readonly profile: ControllerProfile,
    random: Random,
  ) {
    this.coreFreeNs = new Float64Array(profile.cores);
    this.commandTimes = new ServiceTimes(profile.command, random);
    this.latencies = new ServiceTimes(profile.latency, random);
  }

  /** Books a command that arrives now, and returns the delay until it is through. */
  admit(bytes: number, pageCount: number): Nanos {
    const { coreFreeNs, profile } = this;
    const { nowNs } = this.clock;
    let core = 0;
    for (let other = 1; other < coreFreeNs.length && coreFreeNs[core] > nowNs; other++) {
      if (coreFreeNs[other] < coreFreeNs[core]) core = other;
    }
    const waitNs = Math.max(0, coreFreeNs[core] - nowNs);
    const servedInNs = waitNs + this.commandTimes.draw() + (pageCount - 1) * profile.per_page;
    coreFreeNs[core] = nowNs + servedInNs;
    const slowPathNs = bytes > FAST_PATH_BYTES ? profile.slow_path : 0;
    return servedInNs + this.latencies.draw() + slowPathNs + (profile.wake > 0 ? this.wakeNs() : 0);
  }

  private wakeNs(): Nanos {
    const { nowNs } = this.clock;
    const { wake, wake_after } = this.profile;
    const quietNs = nowNs - this.lastCommandNs;
    this.lastCommandNs = nowNs;
    return quietNs >= wake_after ? wake : Math.round((wake * quietNs) / wake_after);
  }
}
