/**
 * A fio job that came through a pipe. Telling it from a scenario has used the pipe up, and fio's reader
 * takes paths, so it reads a private copy, whose name is kept out of every message.
 */
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type FioReadOptions, type FioSection, readFioFile } from "../fio/index.js";
import { InputError, type Origin } from "../input-error.js";
import { displayName } from "../text.js";

export function isRegularFile(path: string): boolean {
  return path !== "-" && !/^\/dev\/(stdin$|fd\/)/.test(path) && statSync(path).isFile();
}

/** `text` is what has been read from `path`. */
export function readFioText(path: string, text: string, options: FioReadOptions): FioSection[] {
  if (isRegularFile(path)) return readFioFile(path, options);
  const directory = mkdtempSync(join(tmpdir(), "hostemu-"));
  const copy = join(directory, "piped.fio");
  const reword = (words: string) => words.replaceAll(copy, displayName(path)).replaceAll(`${directory}/`, "");
  const relocate = (origin: Origin) => ({ ...origin, file: reword(origin.file) });
  try {
    writeFileSync(copy, text);
    return readFioFile(copy, { ...options, notice: (message) => options.notice(reword(message)) }).map(
      (section) => ({
        ...section,
        origin: relocate(section.origin),
        options: section.options.map((option) => ({ ...option, origin: relocate(option.origin) })),
      }),
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      reword(error.problem),
      error.fix && reword(error.fix),
      error.origin && relocate(error.origin),
    );
  } finally {
    rmSync(directory, { recursive: true });
  }
}
