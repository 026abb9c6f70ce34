/**
 * Where an output goes. It is examined before the run, so that no result is lost to a mistyped path and
 * no input to a misplaced argument. A file is replaced atomically; a device or a pipe is written as it is.
 */
import { accessSync, constants, fstatSync, type Stats, statSync, writeFileSync } from "node:fs";
import { followLinks, tryWriting, writeAtomically } from "../report/atomic-file.js";
import { type Paint, paintFor, plain } from "../report/terminal/style.js";
import { InputError } from "../scenario/input-error.js";
import { interruptible } from "./interrupt.js";
import { hasReaderLeft, OutputError, print, reasonOf } from "./streams.js";

export interface Destination {
  /** The same for two names of one place. */
  readonly id: string;
  readonly paint: Paint;
  write(text: string): Promise<void>;
}

/** Files that a scenario or a job file may name in its turn. */
const INPUT_EXTENSION = /\.(fio|job|ini|inc|ya?ml)$/i;
const DESCRIPTOR_PATH = /^\/(dev|proc\/[^/]+)\/fd\//;

export const standardOutput = streamDestination(process.stdout);

/** `inputs` are the paths that the command reads, where `-` is standard input. */
export async function openDestination(
  flag: string,
  path: string,
  inputs: readonly string[] = [],
): Promise<Destination> {
  if (path === "-") return standardOutput;
  const refusal = (problem: string, fix: string) => new InputError(problem, fix, { file: flag });
  if (path === "") throw refusal("the file's name is empty", "name a file, or - for standard output");
  const existing = statOf(path);
  if (existing?.isDirectory() || path.endsWith("/")) {
    throw refusal(`${path} names a directory`, "name a file inside it");
  }
  if (existing?.isFile() && inputs.some((input) => isSame(existing, statOf(input === "-" ? 0 : input)))) {
    throw refusal(`${path} is an input of this command, and would be overwritten`, "name another file");
  }
  const stream = [process.stdout, process.stderr].find(({ fd }) => isSame(existing, statOf(fd)));
  if (stream) return streamDestination(stream);
  if (existing?.isFile() && existing.size > 0 && INPUT_EXTENSION.test(path)) {
    throw refusal(`${path} looks like an input, and would be overwritten`, "name another file");
  }
  try {
    const isDirect = existing && (!existing.isFile() || DESCRIPTOR_PATH.test(path));
    return isDirect ? directDestination(path) : await fileDestination(path);
  } catch (error) {
    throw refusal(
      `cannot write ${path}: ${reasonOf(error)}`,
      "name a file in a directory that you can write to",
    );
  }
}

function streamDestination(stream: NodeJS.WriteStream & { fd: number }): Destination {
  return { id: `descriptor ${stream.fd}`, paint: paintFor(stream), write: (text) => print(text, stream) };
}

function directDestination(path: string): Destination {
  accessSync(path, constants.W_OK);
  return pathDestination(path, path, async (text) => writeFileSync(path, text));
}

/** Signals are caught while a temporary file exists, since their default would leave it behind. */
async function fileDestination(path: string): Promise<Destination> {
  await interruptible(() => tryWriting(path));
  return pathDestination(path, followLinks(path), (text) => interruptible(() => writeAtomically(path, text)));
}

function pathDestination(path: string, id: string, write: Destination["write"]): Destination {
  const fail = (error: unknown): void => {
    if (!hasReaderLeft(error)) throw new OutputError(path, error);
  };
  return { id, paint: plain, write: (text) => write(text).catch(fail) };
}

function statOf(file: string | number): Stats | undefined {
  try {
    return typeof file === "number" ? fstatSync(file) : statSync(file);
  } catch {
    return undefined;
  }
}

function isSame(first: Stats | undefined, second: Stats | undefined): boolean {
  return first !== undefined && first.dev === second?.dev && first.ino === second.ino;
}
