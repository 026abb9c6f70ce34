/** The thread sleeps until the interrupt wakes it: the least CPU, and a wake-up on every I/O's path. */
import { type CompletionMethod, type IoPlan, Mode } from "./method.js";

export class Int implements CompletionMethod {
  readonly mode = Mode.Int;

  plan(io: IoPlan): void {
    io.mode = Mode.Int;
  }
}
