/** The exit codes, and what is said of each way to fail. Only a fault of our own shows its stack. */
import { constants } from "node:os";
import { CommanderError } from "commander";
import { RunError } from "../runtime/run-error.js";
import { InputError } from "../scenario/input-error.js";
import { Interrupted } from "./interrupt.js";
import { OutputError, say } from "./streams.js";

export const ExitCode = { Done: 0, Failed: 1, BadInput: 2 } as const;

/** As a shell reports a process that a signal ended. */
const SIGNAL_BASE = 128;

export function reportFailure(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? ExitCode.Done : ExitCode.BadInput;
  const code = codeOf(error);
  say(error instanceof Error ? (code === undefined && error.stack) || error.message : String(error));
  return code ?? ExitCode.Failed;
}

function codeOf(error: unknown): number | undefined {
  if (error instanceof InputError) return ExitCode.BadInput;
  if (error instanceof Interrupted) return SIGNAL_BASE + constants.signals[error.signal];
  return error instanceof RunError || error instanceof OutputError ? ExitCode.Failed : undefined;
}
