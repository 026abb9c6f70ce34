/**
 * The scheduler's view across a host's CPUs. In Linux each CPU reads the others' run queues; actors
 * cannot, so the CPUs report to this one. Reporting each change would double the events of a run, so
 * they do so only while threads contend ("watched"), and otherwise once a tick.
 */
import type { Actor } from "../../../engine/actor.js";
import type { Port } from "../../../engine/port.js";
import { MILLISECOND, type Nanos } from "../../../engine/time.js";
import { HOP_NS } from "../../host-costs.js";
import type { HostPlan } from "../../host-plan.js";
import { TICK_NS } from "../fair/tunables.js";
import { CpuMessage } from "../messages.js";
import { type CpuView, type NodeView, type Reach, viewReaches, viewTopology } from "./cpu-view.js";
import { type Pull, pullBetween } from "./imbalance.js";
import { BalancerMessage, PullKind, PullOutcome, WATCH_NS } from "./messages.js";
import { placeNew, placeWaking, updateScanLimit } from "./placement.js";

/** A busy CPU balances after this long for each CPU of its node (`busy_factor`). */
const BUSY_INTERVAL_PER_CPU_NS = 16 * MILLISECOND;
/** A CPU reports at the end of the step that the tick fell in. */
const REPORTS_DUE_NS = 50_000;

export class Balancer implements Actor<undefined> {
  private readonly cpus: readonly CpuView[];
  private readonly nodes: readonly NodeView[];
  private readonly reaches: readonly Reach[];
  private watchedUntilNs: Nanos = 0;
  private isBalanceDue = false;
  private meanLoad = 0;

  constructor(
    private readonly port: Port,
    private readonly host: HostPlan,
  ) {
    ({ cpus: this.cpus, nodes: this.nodes } = viewTopology(host.topology));
    this.reaches = viewReaches(
      this.cpus,
      host.threads.map(({ affinity }) => affinity),
    );
  }

  receive(kind: BalancerMessage, a: number, b: number, c: number, d: number): void {
    switch (kind) {
      case BalancerMessage.Running:
        return this.noteRunning(this.senderView(), a, b === 1);
      case BalancerMessage.Wake:
        return this.wake(a, b, c);
      case BalancerMessage.Load:
        return this.noteLoad(this.senderView(), a, b, c, d);
      case BalancerMessage.Balance:
        return this.balance();
      case BalancerMessage.Pulled:
        return this.notePull(this.cpus[a], this.senderView(), b, c, d);
      case BalancerMessage.Fork:
        return this.fork(a);
    }
  }

  report(): undefined {
    return undefined;
  }

  private fork(thread: number): void {
    const view = placeNew(this.cpus, this.host.threads[thread].affinity);
    view.setResidentCount(view.residentCount + 1);
    this.tell(view, CpuMessage.Start, thread);
  }

  private wake(thread: number, recentCpu: number, cpu: number): void {
    const { port, cpus } = this;
    const wasWatching = port.nowNs < this.watchedUntilNs;
    this.keepWatching();
    if (!wasWatching) {
      port.send(port.id, 2 * HOP_NS + 1, BalancerMessage.Wake, thread, recentCpu, cpu);
      return;
    }
    const recent = recentCpu < 0 ? undefined : cpus[recentCpu];
    const chosen = placeWaking(cpus[cpu], recent, this.host.threads[thread].affinity);
    // Until it reports, so that the next waking thread goes elsewhere (`ttwu_pending`).
    if (chosen.isIdle) chosen.runningCount = 1;
    this.tell(cpus[cpu], CpuMessage.Place, thread, chosen.cpu);
  }

  private keepWatching(): void {
    const { nowNs } = this.port;
    if (this.watchedUntilNs - nowNs > TICK_NS / 2) return;
    const hasLapsed = nowNs >= this.watchedUntilNs;
    this.watchedUntilNs = nowNs + WATCH_NS;
    for (const view of this.cpus) {
      // An idle CPU answers at once, and a busy one only after its step.
      if (hasLapsed && view.isIdle) view.runningCount = 1;
      this.tell(view, CpuMessage.Watch);
    }
  }

  private noteRunning(view: CpuView, runningCount: number, wouldPull: boolean): void {
    view.runningCount = runningCount;
    if (!wouldPull) return;
    const source = view.sources().find((other) => other.node === view.node && other.runningCount > 1);
    if (source) this.pull(view, source, { kind: PullKind.NewlyIdle, amount: source.runningCount >> 1 });
  }

  private noteLoad(
    view: CpuView,
    running: number,
    load: number,
    utilisation: number,
    residents: number,
  ): void {
    view.runningCount = running;
    view.load = load;
    view.utilisation = utilisation;
    view.setResidentCount(residents);
    if (this.isBalanceDue) return;
    this.isBalanceDue = true;
    this.port.send(this.port.id, REPORTS_DUE_NS, BalancerMessage.Balance);
  }

  /** `rebalance_domains`, for the busy CPUs whose interval is over and for all idle ones. */
  private balance(): void {
    const { nowNs } = this.port;
    this.isBalanceDue = false;
    for (const node of this.nodes) updateScanLimit(node);
    const sources = this.cpus.filter((view) => view.runningCount > 1 && view.reaches.length > 0);
    for (const reach of this.reaches) reach.sources = [];
    for (const source of sources.sort((first, second) => second.load - first.load)) {
      for (const reach of source.reaches) reach.sources.push(source);
    }
    if (sources.length === 0) return;

    const active = this.cpus.filter(({ load }) => load > 0);
    this.meanLoad = active.reduce((sum, { load }) => sum + load, 0) / Math.max(1, active.length);
    for (const target of this.cpus) {
      if (!target.isIdle && nowNs < target.nextBalanceNs) continue;
      target.nextBalanceNs = nowNs + BUSY_INTERVAL_PER_CPU_NS * target.node.cpus.length;
      target.sourcesTried = 0;
      this.pullFor(target);
    }
    this.keepWatching();
  }

  /** Goes on through the target's sources, those of its own node before the others. */
  private pullFor(target: CpuView): void {
    const sources = target.sources();
    while (target.sourcesTried < 2 * sources.length) {
      const isOwnNodesTurn = target.sourcesTried < sources.length;
      const source = sources[target.sourcesTried++ % sources.length];
      if (source === target || source.runningCount < 2 || (source.node === target.node) !== isOwnNodesTurn)
        continue;
      const pull = pullBetween(target, source, this.meanLoad);
      if (pull === undefined) continue;
      this.pull(target, source, pull);
      return;
    }
    target.failures = 0;
  }

  private pull(target: CpuView, source: CpuView, { kind, amount }: Pull): void {
    // Count it as done, so that the next CPU to balance does not pull the same threads.
    if (kind === PullKind.Load) source.load -= amount;
    else source.runningCount -= amount;
    this.tell(source, CpuMessage.Pull, target.cpu, kind, amount, target.failures);
  }

  private notePull(
    target: CpuView,
    source: CpuView,
    kind: PullKind,
    outcome: PullOutcome,
    left: number,
  ): void {
    source.runningCount = left;
    if (outcome === PullOutcome.Moved) target.failures = 0;
    else if (kind === PullKind.NewlyIdle) return;
    else if (outcome === PullOutcome.Declined) target.failures++;
    else this.pullFor(target);
  }

  private senderView(): CpuView {
    return this.cpus[this.port.sender - this.host.firstCpu];
  }

  private tell(view: CpuView, kind: CpuMessage, a = 0, b = 0, c = 0, d = 0): void {
    this.port.send(this.host.firstCpu + view.cpu, HOP_NS, kind, a, b, c, d);
  }
}
