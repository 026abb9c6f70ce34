/** What a pool's thread runs. */
import type { MessagePort } from "node:worker_threads";
import type { Scenario } from "../scenario/scenario.js";
import { type PartOutcome, runActors, runHosts } from "./part.js";
import { type PortMesh, PortTransport } from "./port-transport.js";

/** Whole hosts, or a share of all actors. */
export type Part = { readonly scenario: Scenario } & (
  | { readonly hosts: readonly number[] }
  | { readonly mesh: PortMesh }
);

export interface Task {
  readonly part: Part;
  /** Takes the work done so far. */
  readonly progress: MessagePort;
}

export default function work({ part, progress }: Task): Promise<PartOutcome> {
  const checkpoint = (workDone: number): void => progress.postMessage(workDone);
  if ("hosts" in part) return runHosts(part.scenario, part.hosts, checkpoint);
  return runActors(part.scenario, part.mesh.worker, new PortTransport(part.mesh), checkpoint);
}
