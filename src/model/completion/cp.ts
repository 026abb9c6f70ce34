/** Classic polling: the least latency, for a whole CPU. The thread spins until the scheduler wants the CPU. */
import { type CompletionMethod, type IoPlan, Mode } from "./method.js";

export class Cp implements CompletionMethod {
  readonly mode = Mode.Cp;

  plan(io: IoPlan): void {
    io.mode = Mode.Cp;
  }
}
