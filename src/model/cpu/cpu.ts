/** The Cpu actor. Whatever burns CPU time runs on its `Core`, and delays what else is there. */
import type { Actor } from "../../engine/actor.js";
import type { Port } from "../../engine/port.js";
import type { Nanos } from "../../engine/time.js";
import type { SoftwareQueueReport } from "../block/software-queue.js";
import type { HostPlan } from "../host-plan.js";
import { Core } from "./core.js";
import { Interrupts } from "./interrupts.js";
import { CpuMessage } from "./messages.js";
import type { Thread } from "./thread.js";

export interface ThreadReport<ProgramReport = unknown> {
  readonly id: number;
  /** When its statistics began. */
  readonly fromNs: Nanos;
  readonly cpuNs: Nanos;
  readonly userNs: Nanos;
  readonly switches: number;
  readonly migrations: number;
  readonly program: ProgramReport;
}

export interface CpuReport {
  readonly threads: readonly ThreadReport[];
  /** By device. */
  readonly queues: readonly SoftwareQueueReport[];
}

export class Cpu implements Actor<CpuReport> {
  private readonly core: Core;
  private readonly interrupts: Interrupts;

  /** `createThread` makes the thread of that index, started at that time. */
  constructor(
    private readonly port: Port,
    host: HostPlan,
    cpu: number,
    private readonly createThread: (id: number, nowNs: Nanos) => Thread,
  ) {
    this.core = new Core(port, host, cpu);
    this.interrupts = new Interrupts(this.core);
  }

  receive(kind: CpuMessage, a: number, b: number, c: number, d: number): void {
    const { core, interrupts } = this;
    core.catchUp();
    switch (kind) {
      case CpuMessage.Posted:
        return interrupts.posted(a, b);
      case CpuMessage.Interrupt:
        return interrupts.deviceInterrupt(a, b, c, d);
      case CpuMessage.Timer:
        return interrupts.timer(a);
      case CpuMessage.Ended:
        return interrupts.ended(a, b);
      case CpuMessage.Resume:
        return core.resume(a);
      default:
        this.housekeep(kind, a, b, c, d);
        core.proceed();
    }
  }

  workDone(): number {
    const { all, retired } = this.core.residents;
    return [...all].reduce((sum, { program }) => sum + program.progress(this.port.nowNs), retired.length);
  }

  report(): CpuReport {
    const { core } = this;
    const { all, retired } = core.residents;
    core.stop();
    return {
      threads: [...all, ...retired].map(reportThread),
      queues: core.queues.map((queue) => queue.report()),
    };
  }

  private housekeep(kind: CpuMessage, a: number, b: number, c: number, d: number): void {
    const { core, port } = this;
    switch (kind) {
      case CpuMessage.Tick:
        return core.tick.fire();
      case CpuMessage.Start:
        return this.start(this.createThread(a, core.clockNs));
      case CpuMessage.Arrive:
        return core.balance.takeOver(port.takeParcel() as Thread, a === 1);
      case CpuMessage.Place:
        return core.balance.place(core.residents.byId[a] as Thread, b);
      case CpuMessage.Watch:
        return core.balance.watch();
      case CpuMessage.Pull:
        return core.balance.pull(a, b, c, d);
      case CpuMessage.LoadElsewhere:
        return core.cgroups.setLoadElsewhere(a, b);
      case CpuMessage.Runtime:
        return core.cgroups.receiveRuntime(a, b, c === 1);
      case CpuMessage.SleepOutcome:
        return core.queues[a].method.learnOutcome?.(b, c, d);
      case CpuMessage.IoTime:
        return core.queues[a].method.learnTime?.(b, c);
      case CpuMessage.CollectIoTimes:
        return core.queues[a].pollStats.handIn();
      case CpuMessage.MeanIoTime:
        return core.queues[a].pollStats.setMean(b, c);
    }
  }

  /** fio forks its threads ahead and holds them on a semaphore, so a start is a wake-up. */
  private start(thread: Thread): void {
    const { core } = this;
    core.cgroups.groupFor(thread.tenant);
    core.residents.add(thread);
    core.enqueue(thread, true);
  }
}

function reportThread({ id, usage, program }: Thread): ThreadReport {
  const { fromNs, cpuNs, userNs, switches, migrations } = usage;
  return { id, fromNs, cpuNs, userNs, switches, migrations, program: program.report() };
}
