/**
 * Efficient hybrid polling: sleep for the least I/O time of this CPU's last epoch, less what sleeping
 * costs, and leave slow I/O to interrupts. After a slow spell the sleep shrinks by only that cost an epoch.
 */
import { MILLISECOND, type Nanos, NEVER, nextMultiple } from "../../engine/time.js";
import type { QueueSettings } from "../../scenario/scenario.js";
import { BUCKET_COUNT, type CompletionMethod, type IoPlan, type MethodContext, Mode } from "./method.js";

const EPOCH_NS = 10 * MILLISECOND;
/** Two context switches of 1,487 ns and a handler of 1,076 ns: the method's own constants, not the host's. */
const OVERHEAD_NS = 4050;
const INTERRUPT_FROM_NS = 10 * OVERHEAD_NS;

export class Ehp implements CompletionMethod {
  readonly mode = Mode.Pas;
  /** By bucket: in the last epoch that had samples, and in this one. */
  private readonly leastNs = new Float64Array(BUCKET_COUNT);
  private readonly leastSoFarNs = new Float64Array(BUCKET_COUNT).fill(NEVER);
  private epochEndNs: Nanos = 0;

  constructor(
    _settings: QueueSettings,
    private readonly context: MethodContext,
  ) {}

  plan(io: IoPlan): void {
    if (this.context.nowNs >= this.epochEndNs) this.endEpoch();
    const leastNs = this.leastNs[io.bucket];
    if (leastNs >= INTERRUPT_FROM_NS) return;
    io.sleepNs = Math.max(0, leastNs - OVERHEAD_NS) | 0;
    io.mode = io.sleepNs > 0 ? Mode.Pas : Mode.Cp;
  }

  learnTime(bucket: number, ioTimeNs: Nanos): void {
    if (this.context.nowNs >= this.epochEndNs) this.endEpoch();
    if (ioTimeNs < this.leastSoFarNs[bucket]) this.leastSoFarNs[bucket] = ioTimeNs;
  }

  private endEpoch(): void {
    for (const [bucket, leastNs] of this.leastSoFarNs.entries())
      if (leastNs !== NEVER) this.leastNs[bucket] = leastNs;
    this.leastSoFarNs.fill(NEVER);
    this.epochEndNs = nextMultiple(this.context.nowNs, EPOCH_NS);
  }
}
