/** A run that could not be finished. The command prints the message and exits with 1. */
export class RunError extends Error {
  override readonly name = "RunError";

  constructor(where: string, cause: unknown) {
    super(`the run failed on ${where}: ${cause instanceof Error ? cause.message : cause}`, { cause });
  }
}
