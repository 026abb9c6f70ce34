/**
 * Ctrl-C and SIGTERM. They are caught only while there is something to tidy: a handler cannot run during
 * a blocking read of standard input or write to a pipe, which would then be impossible to interrupt.
 */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`stopped by ${signal}; nothing was written`);
  }
}

/** A signal aborts the work. Should that not be enough, the same signal again ends the process. */
export async function interruptible<Value>(
  work: (signal: AbortSignal) => Value | Promise<Value>,
): Promise<Value> {
  const controller = new AbortController();
  const abort = (signal: NodeJS.Signals): void => controller.abort(new Interrupted(signal));
  for (const signal of SIGNALS) process.once(signal, abort);
  try {
    const value = await work(controller.signal);
    controller.signal.throwIfAborted();
    return value;
  } finally {
    for (const signal of SIGNALS) process.off(signal, abort);
  }
}
