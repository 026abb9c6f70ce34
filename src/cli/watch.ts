/** What surrounds any long piece of work: a progress bar while it lasts, and Ctrl-C to stop it. */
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
    return await interruptible((signal) => work({ signal, onProgress: (share) => bar?.update(share) }));
  } finally {
    clearInterval(ticker);
    bar?.clear();
  }
}
