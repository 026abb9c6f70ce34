/**
 * One CPU's side of the cpu controller. The Tenant actor holds what Linux keeps per cgroup, the quota
 * and the summed load, and each CPU draws on it in slices, as `assign_cfs_rq_runtime` does.
 */
import { MILLISECOND, type Nanos } from "../../engine/time.js";
import { TenantMessage } from "../tenant/messages.js";
import type { Core } from "./core.js";
import { Group } from "./fair/group.js";

/** A group keeps this much when it runs out of threads (`min_cfs_rq_runtime`). */
const KEPT_RUNTIME_NS = MILLISECOND;
const INT32_MAX = 2 ** 31 - 1;

export class Cgroups {
  readonly byTenant: (Group | undefined)[] = [];
  /** The tenants that have ever had a thread here. */
  private readonly groups: Group[] = [];

  constructor(private readonly core: Core) {}

  groupFor(tenant: number): Group {
    const known = this.byTenant[tenant];
    if (known) return known;
    const { tenants, tunables } = this.core.host;
    const group = new Group(tenant, tenants[tenant].shares, tenants[tenant].cpuMax !== undefined, tunables);
    this.byTenant[tenant] = group;
    this.groups.push(group);
    return group;
  }

  spendRuntime(group: Group, ranNs: Nanos): void {
    if (!group.isLimited) return;
    group.runtimeNs -= ranNs;
    this.checkRuntime(group);
  }

  checkRuntime(group: Group): void {
    if (group.runtimeNs > 0 || group.isAwaitingRuntime) return;
    group.isAwaitingRuntime = true;
    this.tell(group, TenantMessage.RequestRuntime, -group.runtimeNs);
  }

  returnSpareRuntime(group: Group): void {
    if (!group.isLimited || group.threads.count > 0 || group.runtimeNs <= KEPT_RUNTIME_NS) return;
    this.tell(group, TenantMessage.ReturnRuntime, group.runtimeNs - KEPT_RUNTIME_NS);
    group.runtimeNs = KEPT_RUNTIME_NS;
  }

  /** A group that may not run is throttled, and the tenant goes on paying its debt until it may. */
  receiveRuntime(tenant: number, grantedNs: Nanos, mayRun: boolean): void {
    const { core } = this;
    const { runQueue } = core;
    const group = this.groupFor(tenant);
    group.runtimeNs += grantedNs;
    if (mayRun) {
      group.isAwaitingRuntime = false;
      if (group.isThrottled) core.unthrottle(group);
      this.checkRuntime(group);
    } else if (!group.isThrottled) {
      if (runQueue.current?.tenant === tenant) core.preempt();
      runQueue.throttle(group);
    }
    core.balance.noteRunningCount();
  }

  /** Sums each tenant's load here and swaps it for the load elsewhere (`update_tg_load_avg`). */
  updateLoads(isActive: boolean): void {
    const { residents, clockNs, runQueue } = this.core;
    const previous = this.groups.map(({ load }) => load);
    for (const group of this.groups) group.load = 0;
    for (const thread of residents.all) {
      thread.updateLoad(clockNs);
      // A CPU that stops ticking cannot decay its load, so it drops it.
      if (isActive) runQueue.groupOf(thread).load += thread.load;
    }
    for (const [index, group] of this.groups.entries()) {
      if (group.load > 0 || previous[index] > 0) this.tell(group, TenantMessage.Load, Math.round(group.load));
    }
  }

  setLoadElsewhere(tenant: number, load: number): void {
    this.groupFor(tenant).loadElsewhere = load;
  }

  /** The CPU's load as the balancer weighs it. */
  totalLoad(): number {
    return this.groups.reduce((sum, group) => sum + group.scaleLoad(group.load), 0);
  }

  private tell(group: Group, kind: TenantMessage, amount: number): void {
    this.core.send(this.core.host.tenants[group.tenant].actor, kind, Math.min(amount, INT32_MAX));
  }
}
