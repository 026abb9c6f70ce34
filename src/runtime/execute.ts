/** Runs scenarios to their end, on this thread or on a pool, and gathers what the actors counted. */
import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import type { ActorOutcome } from "../engine/simulation.js";
import { InputError } from "../scenario/input-error.js";
import type { Scenario } from "../scenario/scenario.js";
import { type PartOutcome, runHosts } from "./part.js";
import { dealHosts, PLACEMENTS, type Placement, threadCount, usefulWorkers } from "./placement.js";
import { RunError } from "./run-error.js";
import type { Part } from "./worker.js";

export const MAX_WORKERS = 256;
/** Under `actor` placement every pair of workers has a channel, and a batch in every window. */
const MAX_ACTOR_WORKERS = 32;

export interface ExecuteOptions {
  /** At most this many threads. Default: one for each core. With 1, the calling thread does the work. */
  readonly workers?: number;
  /** `host`, the default, keeps each host on one worker; `actor` spreads its actors, and is far slower. */
  readonly placement?: Placement;
  /** Stops the workers; the promise is rejected with the signal's reason. */
  readonly signal?: AbortSignal;
  /** Called now and then with the share of the work that is done, from 0 to 1. */
  readonly onProgress?: (share: number) => void;
}

export interface Execution {
  /** By id. */
  readonly actors: readonly ActorOutcome[];
  readonly events: number;
  readonly windows: number;
  readonly remoteMessages: number;
  readonly workers: number;
  readonly transport: "local" | "port";
  readonly wallMs: number;
}

export async function execute(scenario: Scenario, options: ExecuteOptions = {}): Promise<Execution> {
  const { placement = "host", signal, onProgress } = options;
  const startMs = performance.now();
  const threads = Math.min(workerLimit(options), usefulWorkers(scenario, placement));
  if (threads === 1) return gather([await runHere(scenario, options)], performance.now() - startMs);

  const [{ runOnPool }, { createMesh }] = await Promise.all([
    import("./pool.js"),
    import("./port-transport.js"),
  ]);
  const parts: Part[] =
    placement === "host"
      ? dealHosts(scenario, threads).map((hosts) => ({ scenario, hosts }))
      : createMesh(threads).map((mesh) => ({ scenario, mesh }));
  const outcomes = await runOnPool(parts, { threads, signal, onWork: progressMeter([scenario], onProgress) });
  return gather(outcomes, performance.now() - startMs);
}

/** Independent runs, side by side: each takes one worker, unless the placement spreads it. */
export async function executeAll(
  scenarios: readonly Scenario[],
  options: ExecuteOptions = {},
): Promise<Execution[]> {
  const { signal, onProgress } = options;
  const threads = Math.min(workerLimit(options), scenarios.length);
  if (threads > 1 && options.placement !== "actor") {
    const { runOnPool } = await import("./pool.js");
    const parts = scenarios.map((scenario) => ({ scenario, hosts: [...scenario.hosts.keys()] }));
    const outcomes = await runOnPool(parts, {
      threads,
      signal,
      onWork: progressMeter(scenarios, onProgress),
    });
    return outcomes.map((outcome) => gather([outcome], outcome.wallMs));
  }
  const executions: Execution[] = [];
  for (const scenario of scenarios) {
    const onOwnProgress = (share: number): void =>
      onProgress?.((executions.length + share) / scenarios.length);
    executions.push(await execute(scenario, { ...options, onProgress: onOwnProgress }));
  }
  return executions;
}

function workerLimit({ workers, placement = "host" }: ExecuteOptions): number {
  if (!PLACEMENTS.includes(placement))
    throw new InputError(`there is no placement "${placement}"`, "use host or actor");
  const most = placement === "host" ? MAX_WORKERS : MAX_ACTOR_WORKERS;
  if (workers === undefined) return Math.min(availableParallelism(), most);
  if (Number.isInteger(workers) && workers >= 1 && workers <= most) return workers;
  throw new InputError(
    `${placement} placement cannot use ${workers} workers`,
    `ask for a whole number from 1 to ${most}`,
  );
}

async function runHere(scenario: Scenario, { signal, onProgress }: ExecuteOptions): Promise<PartOutcome> {
  const onWork = progressMeter([scenario], onProgress);
  signal?.throwIfAborted();
  try {
    return await runHosts(scenario, [...scenario.hosts.keys()], async (workDone) => {
      onWork(0, workDone);
      // Lets the caller's timers and signal handlers run.
      await setImmediate();
      signal?.throwIfAborted();
    });
  } catch (error) {
    throw signal?.aborted ? signal.reason : new RunError("the main thread", error);
  }
}

function progressMeter(
  scenarios: readonly Scenario[],
  onProgress: ExecuteOptions["onProgress"],
): (part: number, workDone: number) => void {
  const total = scenarios.flatMap(({ hosts }) => hosts).reduce((sum, host) => sum + threadCount(host), 0);
  const doneByPart: number[] = [];
  let done = 0;
  return (part, workDone) => {
    done += workDone - (doneByPart[part] ?? 0);
    doneByPart[part] = workDone;
    onProgress?.(Math.min(1, done / total));
  };
}

function gather(parts: readonly PartOutcome[], wallMs: number): Execution {
  const sum = (field: "events" | "remoteMessages"): number =>
    parts.reduce((total, part) => total + part[field], 0);
  return {
    actors: parts.flatMap(({ actors }) => actors).sort((first, second) => first.id - second.id),
    events: sum("events"),
    windows: parts[0].windows,
    remoteMessages: sum("remoteMessages"),
    workers: parts.length,
    transport: parts.length === 1 ? "local" : "port",
    wallMs,
  };
}
