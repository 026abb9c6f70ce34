/**
 * A file that appears whole or not at all: it is written beside its place and then renamed. The calls are
 * synchronous, so no signal handler can run while the temporary file exists.
 */
import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";

export function writeAtomically(path: string, text: string): void {
  const target = followLinks(path);
  withTemporaryBeside(target, text, (temporary) => {
    const replaced = statSync(target, { throwIfNoEntry: false });
    if (replaced) chmodSync(temporary, replaced.mode);
    renameSync(temporary, target);
  });
}

/** Throws what writing would throw, and changes nothing. Only a trial tells: permissions are not all. */
export function tryWriting(path: string): void {
  const target = followLinks(path);
  if (existsSync(target)) accessSync(target, constants.W_OK);
  withTemporaryBeside(target, "", () => {});
}

/** Where a write to `path` lands. Unlike `realpath`, it allows the file not to exist yet. */
export function followLinks(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync.native(path);
  const directory = realpathSync.native(dirname(path));
  if (!lstatSync(path, { throwIfNoEntry: false })) return join(directory, basename(path));
  const link = readlinkSync(path);
  return followLinks(isAbsolute(link) ? link : `${directory}/${link}`);
}

function withTemporaryBeside(target: string, text: string, use: (temporary: string) => void): void {
  const temporary = join(dirname(target), `.hostemu-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(temporary, text, { flag: "wx" });
    use(temporary);
  } finally {
    rmSync(temporary, { force: true });
  }
}
