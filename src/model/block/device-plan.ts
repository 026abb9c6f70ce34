/** A device's actors, and which CPU uses which hardware queue. */

import type { ActorId } from "../../engine/actor.js";
import type { Job } from "../../scenario/job.js";
import { largestBlock } from "../../scenario/layout/job-shape.js";
import type { CpuTopology, Device } from "../../scenario/scenario.js";

export interface QueuePlan {
  readonly actor: ActorId;
  readonly type: "default" | "poll";
  readonly cpus: readonly number[];
  /** The CPU that takes its interrupt. A poll queue has none. */
  readonly interruptCpu: number | undefined;
}

export interface DevicePlan extends Device {
  readonly index: number;
  readonly ssd: ActorId;
  readonly pollStats: ActorId;
  /** Their actors follow the SSD's, in this order. */
  readonly hardwareQueues: readonly QueuePlan[];
  /** By CPU. `pollQueueOf` is empty when the device does not poll. */
  readonly interruptQueueOf: readonly QueuePlan[];
  readonly pollQueueOf: readonly (QueuePlan | undefined)[];
  /** Whether the jobs can have more requests in flight than one queue has tags. */
  readonly canRunOutOfTags: boolean;
  /** Whether they can have more commands in flight than the controller holds. */
  readonly canFillController: boolean;
}

export function deviceActorCount(device: Device): number {
  return 2 + device.queues + device.pollQueues;
}

/** `users` has the job of each thread that uses it. `interruptCounts` holds each CPU's interrupts so far, and gains this device's. */
export function planDevice(
  device: Device,
  place: { index: number; firstActor: ActorId; users: readonly Job[] },
  topology: CpuTopology,
  interruptCounts: number[],
): DevicePlan {
  const ssd = place.firstActor + 1;
  const { controller } = device.profile;
  const interruptQueues = spreadCpus(topology, device.queues).map((cpus, index): QueuePlan => {
    // The least loaded CPU of the mask, and the highest on a tie (`matrix_find_best_cpu_managed`).
    const interruptCpu = cpus.reduce((best, cpu) =>
      interruptCounts[cpu] <= interruptCounts[best] ? cpu : best,
    );
    interruptCounts[interruptCpu]++;
    return { actor: ssd + 1 + index, type: "default", cpus, interruptCpu };
  });
  const pollQueues = spreadCpus(topology, device.pollQueues).map(
    (cpus, index): QueuePlan => ({
      actor: ssd + 1 + device.queues + index,
      type: "poll",
      cpus,
      interruptCpu: undefined,
    }),
  );
  return {
    ...device,
    index: place.index,
    pollStats: place.firstActor,
    ssd,
    hardwareQueues: [...interruptQueues, ...pollQueues],
    interruptQueueOf: byCpu(interruptQueues),
    pollQueueOf: device.queue.io_poll === 0 ? [] : byCpu(pollQueues),
    canRunOutOfTags: mostInFlight(place.users, Number.POSITIVE_INFINITY) > device.queue.nr_requests,
    canFillController: mostInFlight(place.users, controller.max_transfer) > controller.max_commands,
  };
}

/** The most pieces of that size that the threads can have in flight together. */
function mostInFlight(threads: readonly Job[], pieceBytes: number): number {
  const piecesOf = (job: Job): number => Math.ceil(largestBlock(job) / pieceBytes) || 1;
  return threads.reduce((sum, job) => sum + job.iodepth * piecesOf(job), 0);
}

/** Cuts the CPUs into groups of even size, keeping a core's siblings and a node's cores side by side. */
function spreadCpus({ nodes, siblings, count }: CpuTopology, groupCount: number): number[][] {
  const coreOf = new Map(siblings.flatMap((core) => core.map((cpu) => [cpu, core] as const)));
  const ordered = [...new Set(nodes.flat().flatMap((cpu) => coreOf.get(cpu) ?? cpu))];
  const startOf = (group: number): number =>
    group * Math.floor(count / groupCount) + Math.min(group, count % groupCount);
  return Array.from({ length: groupCount }, (_, group) =>
    ordered.slice(startOf(group), startOf(group + 1)).sort((first, second) => first - second),
  );
}

function byCpu(queues: readonly QueuePlan[]): QueuePlan[] {
  const queueOf: QueuePlan[] = [];
  for (const queue of queues) for (const cpu of queue.cpus) queueOf[cpu] = queue;
  return queueOf;
}
