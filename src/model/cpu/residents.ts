/** The threads that belong to one CPU, awake or asleep, and where those that left have gone. */
import type { Thread } from "./thread.js";

export class Residents {
  /** By index on the host. */
  readonly byId: (Thread | undefined)[] = [];
  readonly all = new Set<Thread>();
  /** Those that exited here. */
  readonly retired: Thread[] = [];
  private readonly forwardingCpus = new Map<number, number>();

  add(thread: Thread): void {
    this.byId[thread.id] = thread;
    this.all.add(thread);
  }

  moveAway(thread: Thread, cpu: number): void {
    this.remove(thread);
    this.forwardingCpus.set(thread.id, cpu);
  }

  retire(thread: Thread): void {
    this.remove(thread);
    this.retired.push(thread);
  }

  /** Where to send on a message for a thread that has left. */
  forwardingCpu(threadId: number): number {
    return this.forwardingCpus.get(threadId) as number;
  }

  private remove(thread: Thread): void {
    this.byId[thread.id] = undefined;
    this.all.delete(thread);
  }
}
