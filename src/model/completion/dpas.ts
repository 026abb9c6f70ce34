/**
 * Dynamic PAS: each CPU polls while one thread has it alone, sleeps adaptively while several share it,
 * and falls back to interrupts when its timers fail and its queue is deep.
 */
import { type ActorRefFrom, createActor } from "xstate";
import type { QueueSettings } from "../../scenario/scenario.js";
import { dpasMachine } from "./dpas-machine.js";
import { type CompletionMethod, type IoPlan, type MethodContext, Mode, type Outcome } from "./method.js";
import { Pas } from "./pas.js";

const MODE_OF_STATE = { int: Mode.Int, cp: Mode.Cp, pas: Mode.Pas, ol: Mode.Ol };

export class Dpas implements CompletionMethod {
  mode = Mode.Pas;
  private readonly pas: Pas;
  /** Started at the first decision, so that a CPU without I/O pays nothing. */
  private machine: ActorRefFrom<typeof dpasMachine> | undefined = undefined;
  private iosUntilDecision: number;
  private depthSum = 0;

  constructor(
    private readonly settings: QueueSettings,
    private readonly context: MethodContext,
  ) {
    this.pas = new Pas(settings);
    this.iosUntilDecision = this.iosPerDecision();
  }

  plan(io: IoPlan): void {
    const { mode } = this;
    if (mode === Mode.Pas || mode === Mode.Ol) {
      this.depthSum += this.context.sleeperCount + 1;
      this.pas.plan(io);
    }
    io.mode = mode;
    if (--this.iosUntilDecision <= 0) this.decide();
  }

  learnOutcome(bucket: number, ticket: number, outcome: Outcome): void {
    this.pas.learnOutcome(bucket, ticket, outcome);
  }

  private decide(): void {
    this.machine ??= createActor(dpasMachine, { input: this.settings }).start();
    const depthTenths = Math.floor((10 * this.depthSum) / this.iosPerDecision());
    this.machine.send({ type: "decide", timerFailures: this.pas.timerFailures, depthTenths });
    this.mode = MODE_OF_STATE[this.machine.getSnapshot().value];
    this.iosUntilDecision = this.iosPerDecision();
    this.depthSum = 0;
    this.pas.timerFailures = 0;
  }

  private iosPerDecision(): number {
    const { switch_param5, switch_param6, switch_param7 } = this.settings;
    if (this.mode === Mode.Cp) return switch_param6;
    return this.mode === Mode.Int ? switch_param7 : switch_param5;
  }
}
