/** One worker's part of a run. It is the same code on the calling thread and on a pool's. */
import { type ActorOutcome, EVENTS_PER_SLICE, Simulation } from "../engine/simulation.js";
import { NEVER } from "../engine/time.js";
import type { Transport } from "../engine/transport.js";
import { runInWindows } from "../engine/windows.js";
import { Model } from "../model/model.js";
import type { Scenario } from "../scenario/scenario.js";
import { threadCount, workerOfActor } from "./placement.js";

export interface PartOutcome {
  readonly actors: readonly ActorOutcome[];
  readonly events: number;
  readonly windows: number;
  readonly remoteMessages: number;
}

/** Called now and then with the work done so far, in threads. The part waits for what it returns. */
export type Checkpoint = (workDone: number) => void | Promise<void>;

/** Whole hosts, one after another: nothing links them, so they need no windows. */
export async function runHosts(
  scenario: Scenario,
  hosts: readonly number[],
  checkpoint: Checkpoint,
): Promise<PartOutcome> {
  const model = await loadModel(scenario);
  const actors: ActorOutcome[][] = [];
  let events = 0;
  let threadsDone = 0;
  for (const index of hosts) {
    const threads = threadCount(scenario.hosts[index]);
    const simulation = new Simulation(model.frame, model.actorsOf(model.planHost(index)));
    while (!simulation.advance(NEVER, EVENTS_PER_SLICE))
      await checkpoint(threadsDone + workDone(simulation, threads));
    actors.push(simulation.outcomes());
    events += simulation.eventCount;
    threadsDone += threads;
    await checkpoint(threadsDone);
  }
  return { actors: actors.flat(), events, windows: 0, remoteMessages: 0 };
}

/** A share of every host's actors, in step with the other workers. */
export async function runActors(
  scenario: Scenario,
  worker: number,
  transport: Transport,
  checkpoint: (workDone: number) => void,
): Promise<PartOutcome> {
  const model = await loadModel(scenario);
  const workerCount = transport.peers.length + 1;
  const workerOf = (actor: number): number => workerOfActor(actor, workerCount);
  const specs = scenario.hosts.flatMap((_, index) => model.actorsOf(model.planHost(index)));
  const simulation = new Simulation(
    model.frame,
    specs.filter(({ id }) => workerOf(id) === worker),
    true,
  );
  const threads = scenario.hosts.reduce((sum, host) => sum + threadCount(host), 0) / workerCount;
  const { windows, messagesSent } = await runInWindows(simulation, transport, workerOf, () =>
    checkpoint(workDone(simulation, threads)),
  );
  return {
    actors: simulation.outcomes(),
    events: simulation.eventCount,
    windows,
    remoteMessages: messagesSent,
  };
}

async function loadModel(scenario: Scenario): Promise<Model> {
  const model = new Model(scenario);
  await model.loadParts();
  return model;
}

/** The run ends with its jobs or at its cap, whichever comes first. */
function workDone(simulation: Simulation, threads: number): number {
  return Math.max(simulation.workDone(), (threads * simulation.nowNs) / simulation.frame.endNs);
}
