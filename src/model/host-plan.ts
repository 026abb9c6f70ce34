/** What a host's actors know from the start and never change: who is who, and what each thread will run. */
import type { ActorId } from "../engine/actor.js";
import type { Span } from "../engine/time.js";
import { layOutFiles, type ThreadFiles } from "../scenario/file-layout.js";
import type { CpuTopology, Host, Tenant } from "../scenario/scenario.js";
import { type DevicePlan, deviceActorCount, planDevice } from "./block/device-plan.js";
import { sharesOfCpuWeight, type Tunables, tunablesFor } from "./cpu/fair/tunables.js";
import type { ThreadIdentity } from "./cpu/thread.js";

export interface ThreadPlan extends ThreadIdentity {
  readonly files: ThreadFiles;
}

export interface TenantPlan extends Tenant {
  readonly index: number;
  readonly actor: ActorId;
  readonly shares: number;
  readonly threads: readonly ThreadPlan[];
}

/** Its actors have consecutive ids: the CPUs, the balancer, the tenants, then each device's. */
export interface HostPlan {
  readonly name: string;
  readonly memoryBytes: number;
  readonly measured: Span;
  readonly topology: CpuTopology;
  readonly tunables: Tunables;
  readonly firstCpu: ActorId;
  readonly balancer: ActorId;
  readonly tenants: readonly TenantPlan[];
  readonly devices: readonly DevicePlan[];
  /** All tenants', by id. */
  readonly threads: readonly ThreadPlan[];
  readonly hasMovableThreads: boolean;
}

export function hostActorCount({ cpus, tenants, devices }: Host): number {
  return devices.reduce((sum, device) => sum + deviceActorCount(device), cpus.count + 1 + tenants.length);
}

export function planHost(host: Host, firstActor: ActorId, measured: Span): HostPlan {
  const balancer = firstActor + host.cpus.count;
  const tenants = planTenants(host, balancer + 1);
  const threads = tenants.flatMap((tenant) => tenant.threads);
  const interruptCounts = new Array<number>(host.cpus.count).fill(0);
  let nextActor = balancer + 1 + tenants.length;
  const devices = host.devices.map((device, index) => {
    const users = threads.flatMap(({ files: { files, job } }) =>
      files.some((file) => file.device === index) ? [job] : [],
    );
    const plan = planDevice(device, { index, firstActor: nextActor, users }, host.cpus, interruptCounts);
    nextActor += deviceActorCount(device);
    return plan;
  });
  return {
    name: host.name,
    memoryBytes: host.memoryBytes,
    measured,
    topology: host.cpus,
    tunables: tunablesFor(host.cpus.count),
    firstCpu: firstActor,
    balancer,
    tenants,
    devices,
    threads,
    hasMovableThreads: threads.some(({ affinity }) => affinity.length > 1),
  };
}

function planTenants(host: Host, firstActor: ActorId): TenantPlan[] {
  const layout = layOutFiles(host);
  const everyCpu = Array.from({ length: host.cpus.count }, (_, cpu) => cpu);
  let nextThread = 0;
  return host.tenants.map((tenant, index) => ({
    ...tenant,
    index,
    actor: firstActor + index,
    shares: sharesOfCpuWeight(tenant.cpuWeight),
    threads: layout[index].map((files) => ({
      id: nextThread++,
      tenant: index,
      nice: files.job.nice,
      affinity: affinityOf(files, everyCpu),
      files,
    })),
  }));
}

/** Under `split`, fio deals the CPUs out by the thread's number in the whole run (`fio_cpus_split`). */
function affinityOf({ job, threadNumber }: ThreadFiles, everyCpu: readonly number[]): readonly number[] {
  const allowed = job.cpus_allowed;
  if (allowed.length === 0) return everyCpu;
  return job.cpus_allowed_policy === "split" ? [allowed[(threadNumber - 1) % allowed.length]] : allowed;
}
