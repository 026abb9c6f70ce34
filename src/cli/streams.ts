/** Standard output carries the answer and nothing else; all other words go to standard error. */
import { getSystemErrorMap } from "node:util";
import { printable } from "../scenario/wording.js";

/** An output that failed when it came to be written, as on a full disk. */
export class OutputError extends Error {
  constructor(name: string, cause: unknown) {
    super(`cannot write ${name}: ${reasonOf(cause)}`, { cause });
  }
}

/** Each write hears of its own failure, which would otherwise also be thrown as an event. */
export function quietenStreams(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

export function print(text: string, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => {
      if (!error || hasReaderLeft(error)) return resolve();
      reject(new OutputError(stream === process.stdout ? "standard output" : "standard error", error));
    });
  });
}

/** Messages quote paths and names, which may hold anything. */
export function say(message: string): void {
  process.stderr.write(`${message.split("\n").map(printable).join("\n")}\n`);
}

/** As `head` does once it has enough, which is no failure. */
export function hasReaderLeft(error: unknown): boolean {
  return (error as NodeJS.ErrnoException).code === "EPIPE";
}

/** The system's words, without Node's mention of the call and of a temporary path. */
export function reasonOf(error: unknown): string {
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? message;
}
