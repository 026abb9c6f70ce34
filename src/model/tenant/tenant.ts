/** The Tenant actor: one run of fio in one cgroup. It holds what the cgroup's CPUs have in common. */
import type { Actor, ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import { CpuMessage } from "../cpu/messages.js";
import { HOP_NS } from "../host-costs.js";
import type { HostPlan, TenantPlan } from "../host-plan.js";
import { Bandwidth, type Throttling } from "./bandwidth.js";
import { Launcher } from "./launcher.js";
import { TenantMessage } from "./messages.js";

export interface TenantReport {
  /** Absent without `cpu.max`. */
  readonly throttling: Throttling | undefined;
}

export class Tenant implements Actor<TenantReport> {
  private readonly launcher: Launcher;
  private readonly bandwidth: Bandwidth | undefined;
  private readonly loadOnCpu = new Map<ActorId, number>();
  /** `tg->load_avg`. */
  private load = 0;

  constructor(
    private readonly port: Port,
    private readonly host: HostPlan,
    private readonly plan: TenantPlan,
  ) {
    this.launcher = new Launcher(port, host.balancer, plan.threads);
    this.bandwidth = plan.cpuMax && new Bandwidth(port, plan.index, plan.cpuMax, host.measured);
  }

  receive(kind: TenantMessage, a: number): void {
    const { port, launcher, bandwidth } = this;
    switch (kind) {
      case TenantMessage.Load:
        return this.swapLoad(port.sender, a);
      case TenantMessage.DelayOver:
        return launcher.endDelays();
      case TenantMessage.Exited:
        return launcher.exited(this.host.threads[a]);
      case TenantMessage.RequestRuntime:
        return bandwidth?.request(port.sender, a);
      case TenantMessage.ReturnRuntime:
        return bandwidth?.giveBack(a);
      case TenantMessage.Period:
        return bandwidth?.endPeriod();
      case TenantMessage.Slack:
        return bandwidth?.shareSlack();
    }
  }

  report(): TenantReport {
    return { throttling: this.bandwidth?.report() };
  }

  private swapLoad(cpu: ActorId, load: number): void {
    this.load += load - (this.loadOnCpu.get(cpu) ?? 0);
    this.loadOnCpu.set(cpu, load);
    this.port.send(
      cpu,
      HOP_NS,
      CpuMessage.LoadElsewhere,
      this.plan.index,
      Math.min(this.load - load, 2 ** 31 - 1),
    );
  }
}
