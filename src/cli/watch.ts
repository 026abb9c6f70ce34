/** What surrounds any long piece of work: a progress bar while it lasts, and Ctrl-C to stop it. */
import { setImmediate } from "node:timers/promises";
import { ProgressBar } from "../report/terminal/progress-bar.js";
import type { ExecuteOptions } from "../runtime/execute.js";
import { interruptible } from "./interrupt.js";

/** Reports can be far apart, and the bar must still appear. */
const TICK_MS = 500;

export async function watch<Value>(
  { quiet }: { readonly quiet?: boolean },
  work: (controls: Pick<ExecuteOptions, "signal" | "onProgress">) => Promise<Value>,
): Promise<Value> {
  const bar = quiet ? undefined : new ProgressBar(process.stderr);
  const ticker = setInterval(() => bar?.redraw(), TICK_MS).unref();
  try {
    return await interruptible(async (signal) => {
      const value = await work({ signal, onProgress: (share) => bar?.update(share) });
      // A signal that came while the result was being built is heard only after a full turn of the event loop.
      await setImmediate();
      await setImmediate();
      return value;
    });
  } finally {
    clearInterval(ticker);
    bar?.clear();
  }
}
