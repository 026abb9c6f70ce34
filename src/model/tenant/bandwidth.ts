/** A cgroup's `cpu.max` (`cfs_bandwidth`): a quota that is refilled each period, and lent to CPUs in slices. */
import type { ActorId } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import { MILLISECOND, type Nanos, nextMultiple, type Span } from "../../engine/time.js";
import { CpuMessage } from "../cpu/messages.js";
import { HOP_NS } from "../host-costs.js";
import { TenantMessage } from "./messages.js";

/** `sched_cfs_bandwidth_slice_us`. */
const SLICE_NS = 5 * MILLISECOND;
/** `cfs_bandwidth_slack_period`. */
const SLACK_DELAY_NS = 5 * MILLISECOND;

/** The throttling part of `cpu.stat`. */
export interface Throttling {
  periods: number;
  throttledPeriods: number;
  throttledNs: Nanos;
}

interface ThrottledCpu {
  readonly actor: ActorId;
  readonly sinceNs: Nanos;
  debtNs: Nanos;
}

export class Bandwidth {
  private runtimeNs: Nanos;
  private readonly throttled: ThrottledCpu[] = [];
  private isPeriodRunning = false;
  private isSlackDue = false;
  private wasUsed = false;
  private readonly counts: Throttling = { periods: 0, throttledPeriods: 0, throttledNs: 0 };

  constructor(
    private readonly port: Port,
    private readonly tenant: number,
    private readonly limit: { readonly quotaNs: Nanos; readonly periodNs: Nanos },
    private readonly measured: Span,
  ) {
    this.runtimeNs = limit.quotaNs;
  }

  request(cpu: ActorId, debtNs: Nanos): void {
    if (!this.isPeriodRunning) this.startPeriod();
    this.wasUsed = true;
    if (this.runtimeNs > debtNs) {
      this.grant(cpu, Math.min(this.runtimeNs, debtNs + SLICE_NS));
      return;
    }
    this.throttled.push({ actor: cpu, sinceNs: this.port.nowNs, debtNs: debtNs - this.runtimeNs });
    this.grant(cpu, this.runtimeNs, false);
  }

  giveBack(runtimeNs: Nanos): void {
    this.runtimeNs += runtimeNs;
    if (this.isSlackDue || this.throttled.length === 0 || this.runtimeNs <= SLICE_NS) return;
    this.isSlackDue = true;
    this.port.send(this.port.id, SLACK_DELAY_NS, TenantMessage.Slack);
  }

  shareSlack(): void {
    this.isSlackDue = false;
    if (this.runtimeNs > SLICE_NS) this.distribute();
  }

  /** `do_sched_cfs_period_timer`: it stops after a period in which nobody asked. */
  endPeriod(): void {
    const wasThrottled = this.throttled.length > 0;
    if (this.port.nowNs > this.measured.fromNs) {
      this.counts.periods++;
      if (wasThrottled) this.counts.throttledPeriods++;
    }
    this.runtimeNs = this.limit.quotaNs;
    this.isPeriodRunning = false;
    if (this.wasUsed || wasThrottled) this.startPeriod();
    this.wasUsed = false;
    this.distribute();
  }

  report(): Throttling {
    const openNs = this.throttled.reduce((sum, cpu) => sum + this.throttledNs(cpu, this.measured.toNs), 0);
    return { ...this.counts, throttledNs: this.counts.throttledNs + openNs };
  }

  /** `distribute_cfs_runtime`: each gets just enough to run again, the longest throttled first. */
  private distribute(): void {
    while (this.throttled.length > 0 && this.runtimeNs > 0) {
      const cpu = this.throttled[0];
      const grantedNs = Math.min(this.runtimeNs, cpu.debtNs + 1);
      cpu.debtNs -= grantedNs;
      this.grant(cpu.actor, grantedNs, cpu.debtNs < 0);
      if (cpu.debtNs >= 0) return;
      this.counts.throttledNs += this.throttledNs(cpu, this.port.nowNs);
      this.throttled.shift();
    }
  }

  private grant(cpu: ActorId, grantedNs: Nanos, mayRun = true): void {
    this.runtimeNs -= grantedNs;
    this.port.send(cpu, HOP_NS, CpuMessage.Runtime, this.tenant, grantedNs, +mayRun);
  }

  private throttledNs({ sinceNs }: ThrottledCpu, untilNs: Nanos): Nanos {
    return Math.max(0, untilNs - Math.max(sinceNs, this.measured.fromNs));
  }

  private startPeriod(): void {
    const { port } = this;
    this.isPeriodRunning = true;
    port.send(port.id, nextMultiple(port.nowNs, this.limit.periodNs) - port.nowNs, TenantMessage.Period);
  }
}
