/** The lines of a job file that say something, and of the files that it includes. */
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError, type Origin } from "../input-error.js";
import { assertDecoded, displayName, readTextFile } from "../text.js";
import { LIMITS } from "./limits.js";
import { clip } from "./value.js";

export interface Line {
  /** Without its comment, and trimmed. */
  readonly text: string;
  readonly origin: Origin;
  /** The path of its file, then of the file that included that one, and so on. */
  readonly paths: readonly string[];
}

const INCLUDE = /^include(?:$|[\s=]+)/;

/** One for each job file: it counts what includes bring in, since a few small files can bring in a lot. */
export class LineReader {
  private includes = 0;
  private characters = 0;

  *read(path: string, content: string, origin?: Origin, includers: readonly string[] = []): Generator<Line> {
    this.characters += content.length;
    if (this.characters > LIMITS.characters) throw tooMuchIncluded(origin);
    const paths = [path, ...includers];
    const file = displayName(path);
    let line = 0;
    for (const whole of content.split("\n")) {
      line++;
      // fio knows no quoting: a comment starts at the first ; or #, wherever that is.
      const text = whole.split(/[;#]/, 1)[0].trim();
      if (text !== "") yield { text, origin: { file, line }, paths };
    }
  }

  /** The line itself or, for an `include`, the options that it stands for. */
  *options(line: Line): Generator<Line> {
    const { text, origin, paths } = line;
    // A description is never used, so its code page does not matter.
    if (!text.startsWith("description")) assertDecoded(text, origin);
    if (!INCLUDE.test(text)) return yield line;

    if (++this.includes > LIMITS.includes) throw tooMuchIncluded(origin);
    const path = includedPath(line);
    for (const included of this.read(path, readTextFile(path, origin), origin, paths)) {
      if (included.text.startsWith("[")) {
        throw new InputError(
          `an included file cannot start a section, as ${clip(included.text)} does`,
          `move the section to ${displayName(paths[paths.length - 1])}`,
          included.origin,
        );
      }
      yield* this.options(included);
    }
  }
}

function includedPath({ text, origin, paths }: Line): string {
  const named = text.replace(INCLUDE, "");
  if (named === "") throw new InputError("include names no file", "write include FILE", origin);
  const beside = isAbsolute(named) ? named : join(dirname(paths[0]), named);
  // fio also looks in the working directory, and some job files rely on that.
  const found = existsSync(beside) || !existsSync(named) ? beside : named;
  const path = found === "-" ? "./-" : found;

  if (paths.map(identity).includes(identity(path))) {
    const chain = [...paths.toReversed(), path].join(" → ");
    throw new InputError(`the includes form a loop: ${chain}`, "remove this include", origin);
  }
  if (paths.length > LIMITS.includeDepth) {
    const problem = `includes nest more than ${LIMITS.includeDepth} deep`;
    throw new InputError(problem, "include the files side by side", origin);
  }
  return path;
}

function identity(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    // A pipe has no real path, and a missing file gets its error when it is read.
    return path;
  }
}

function tooMuchIncluded(origin?: Origin): InputError {
  return new InputError(
    `the includes add up to more than ${LIMITS.includes} files or ${LIMITS.characters / 2 ** 20} MiB`,
    "include shared options once, under [global]",
    origin,
  );
}
