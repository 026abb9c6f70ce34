/** Runs parts on piscina's threads. The first failure stops them all, so none waits for a dead peer. */
import { MessageChannel } from "node:worker_threads";
import { Piscina } from "piscina";
import type { PartOutcome } from "./part.js";
import { RunError } from "./run-error.js";
import type { Part, Task } from "./worker.js";

export interface PoolOptions {
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  readonly onWork: (part: number, workDone: number) => void;
}

export interface TimedOutcome extends PartOutcome {
  readonly wallMs: number;
}

export async function runOnPool(
  parts: readonly Part[],
  { threads, signal, onWork }: PoolOptions,
): Promise<TimedOutcome[]> {
  signal?.throwIfAborted();
  const pool = new Piscina<Task, PartOutcome>({
    filename: new URL("./worker.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
  });
  let fail = (_reason: unknown): void => {};
  const failure = new Promise<never>((_, reject) => {
    fail = reject;
  });
  const abort = (): void => fail(signal?.reason);
  signal?.addEventListener("abort", abort);
  pool.on("error", (error) => fail(new RunError("a worker", error)));

  const outcomes: TimedOutcome[] = [];
  const waiting = parts.entries();
  const serve = async (worker: number): Promise<void> => {
    for (const [index, part] of waiting) {
      const { port1, port2: progress } = new MessageChannel();
      const peerPorts = "mesh" in part ? part.mesh.ports.filter((port) => port !== undefined) : [];
      port1.on("message", (workDone: number) => onWork(index, workDone));
      const startMs = performance.now();
      try {
        const outcome = await pool.run({ part, progress }, { transferList: [progress, ...peerPorts] });
        outcomes[index] = { ...outcome, wallMs: performance.now() - startMs };
      } catch (error) {
        throw new RunError(`worker ${worker}`, error);
      } finally {
        port1.close();
      }
    }
  };
  try {
    await Promise.race([failure, Promise.all(Array.from({ length: threads }, (_, worker) => serve(worker)))]);
    return outcomes;
  } finally {
    signal?.removeEventListener("abort", abort);
    await pool.destroy();
  }
}
