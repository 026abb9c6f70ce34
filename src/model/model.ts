/** Turns a scenario into actors. Hosts never talk to each other, so each can run on its own. */
import type { ActorSpec, RunFrame } from "../engine/actor.js";
import type { Port } from "../engine/port.js";
import { END_OF_TIME_NS, type Nanos, NEVER } from "../engine/time.js";
import type { Scenario } from "../scenario/scenario.js";
import type { DevicePlan } from "./block/device-plan.js";
import { HardwareQueue } from "./block/hardware-queue.js";
import { PollStats } from "./block/poll-stats.js";
import { loadMethod } from "./completion/registry.js";
import { Balancer } from "./cpu/balance/balancer.js";
import { Cpu } from "./cpu/cpu.js";
import { Thread } from "./cpu/thread.js";
import { Usage } from "./cpu/usage.js";
import { HOP_NS } from "./host-costs.js";
import { type HostPlan, hostActorCount, planHost } from "./host-plan.js";
import { Ssd } from "./ssd/ssd.js";
import { Tenant } from "./tenant/tenant.js";
import { FioJob } from "./workload/fio-job.js";

export class Model {
  readonly frame: RunFrame;
  /** By host, and last the number of actors. */
  private readonly firstActors = [0];

  constructor(readonly scenario: Scenario) {
    const endNs = Math.min(scenario.warmupNs + (scenario.durationNs ?? NEVER), END_OF_TIME_NS);
    this.frame = { seed: scenario.seed, endNs, lookaheadNs: HOP_NS };
    for (const [index, host] of scenario.hosts.entries()) {
      this.firstActors.push(this.firstActors[index] + hostActorCount(host));
    }
  }

  /** Must finish before any actor is created. */
  async loadParts(): Promise<void> {
    const methods = new Set(
      this.scenario.hosts.flatMap(({ devices }) => devices.map(({ completion }) => completion)),
    );
    await Promise.all([...methods].map(loadMethod));
  }

  planHost(index: number): HostPlan {
    const measured = { fromNs: this.scenario.warmupNs, toNs: this.frame.endNs };
    return planHost(this.scenario.hosts[index], this.firstActors[index], measured);
  }

  /** In the order of their ids. */
  actorsOf(host: HostPlan): ActorSpec[] {
    const createThread = (id: number, nowNs: Nanos): Thread => this.createThread(host, id, nowNs);
    const spec = (id: number, name: string, create: ActorSpec["create"]): ActorSpec => ({
      id,
      path: `${host.name}/${name}`,
      create,
    });
    const deviceActors = (device: DevicePlan): ActorSpec[] => [
      spec(device.pollStats, `${device.name}/poll-stats`, (port) => new PollStats(port, host, device.index)),
      spec(
        device.ssd,
        `${device.name}/ssd`,
        (port) => new Ssd(port, device.profile, device.canFillController),
      ),
      ...device.hardwareQueues.map((queue, index) =>
        spec(
          queue.actor,
          `${device.name}/queue${index}`,
          (port) => new HardwareQueue(port, host, device, queue),
        ),
      ),
    ];
    return [
      ...Array.from({ length: host.topology.count }, (_, cpu) =>
        spec(host.firstCpu + cpu, `cpu${cpu}`, (port: Port) => new Cpu(port, host, cpu, createThread)),
      ),
      spec(host.balancer, "balancer", (port) => new Balancer(port, host)),
      ...host.tenants.map((tenant) =>
        spec(tenant.actor, `tenant/${tenant.name}`, (port) => new Tenant(port, host, tenant)),
      ),
      ...host.devices.flatMap(deviceActors),
    ];
  }

  private createThread(host: HostPlan, id: number, nowNs: Nanos): Thread {
    const plan = host.threads[id];
    const { fromNs, toNs } = host.measured;
    const usage = new Usage(Math.max(fromNs, nowNs), toNs);
    return new Thread(plan, new FioJob(plan.files, this.scenario.seed, nowNs), usage, nowNs);
  }
}
