/**
 * The one place that reads users' text files. Editors and shells save the same text in many ways
 * (byte-order marks, UTF-16, CRLF), so every reader gets it from here as plain lines that end in "\n".
 */
import { closeSync, openSync, readSync } from "node:fs";
import { InputError, type Origin } from "./input-error.js";

/** Far above any scenario or job file. It also ends the read of an endless file, such as /dev/zero. */
export const TEXT_BYTES_MAX = 4 * 1024 * 1024;

const STANDARD_INPUT = 0;
const CHUNK_BYTES = 64 * 1024;
const EMPTY_PIPE_WAIT_MS = 10;

/** Reads a file, a pipe or, for `-`, standard input. `origin` is where the path was written. */
export function readTextFile(path: string, origin?: Origin): string {
  let bytes: Uint8Array;
  try {
    bytes = path === "-" ? readUpToLimit(STANDARD_INPUT) : readPath(path);
  } catch (error) {
    throw unreadable(path, error as NodeJS.ErrnoException, origin);
  }
  if (bytes.length > TEXT_BYTES_MAX) {
    throw new InputError(
      `${displayName(path)} is larger than ${TEXT_BYTES_MAX / 2 ** 20} MiB`,
      "check that this is the scenario or job file, and not a data file or a device",
      origin,
    );
  }
  return decodeText(bytes, displayName(path));
}

/** What messages call the file at `path`. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/**
 * Decodes UTF-8 or UTF-16. A byte of a legacy code page becomes U+FFFD, which is harmless in a comment;
 * `assertDecoded` refuses it wherever it would be taken as a value.
 */
export function decodeText(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder(encodingOf(bytes))
    .decode(bytes)
    .replace(/\r{0,2}\n|\r/g, "\n")
    // Files joined with `cat` carry a mark at each seam, and DOS tools end a file with Ctrl-Z.
    .replace(/^\uFEFF+/gm, "");
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  // biome-ignore lint/suspicious/noControlCharactersInRegex: they are what tells a binary file
  const control = body.search(/[\x00-\x08\x0e-\x1f]/);
  if (control >= 0) {
    const code = body.charCodeAt(control).toString(16).padStart(2, "0");
    throw new InputError(
      `this is not a text file: it holds the control character 0x${code}`,
      "save it as plain text in UTF-8; unpack it first if it is compressed",
      { file, line: body.slice(0, control).split("\n").length },
    );
  }
  return body;
}

/** Refuses text that held bytes of an unknown code page, since any reading of them would be a guess. */
export function assertDecoded(text: string, origin: Origin): void {
  if (text.includes("\uFFFD")) {
    throw new InputError("this line has characters that are not UTF-8", "save the file as UTF-8", origin);
  }
}

function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a mark, UTF-16 shows in the zero half of each ASCII character.
  const pairs = Math.min(bytes.length >> 1, 1024);
  let littleEndian = 0;
  let bigEndian = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [bytes[2 * pair], bytes[2 * pair + 1]];
    if (first !== 0 && second === 0) littleEndian++;
    if (first === 0 && second !== 0) bigEndian++;
  }
  if (littleEndian > pairs / 4 && littleEndian > bigEndian) return "utf-16le";
  return bigEndian > pairs / 4 ? "utf-16be" : "utf-8";
}

function readPath(path: string): Uint8Array {
  const descriptor = openSync(path, "r");
  try {
    return readUpToLimit(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

function readUpToLimit(descriptor: number): Uint8Array {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= TEXT_BYTES_MAX; ) {
    const count = readWaiting(descriptor, chunk);
    if (count === 0) break;
    chunks.push(Buffer.from(chunk.subarray(0, count)));
    total += count;
  }
  return Buffer.concat(chunks);
}

/** Standard input may be inherited in non-blocking mode, where an empty pipe is an error, not a wait. */
function readWaiting(descriptor: number, chunk: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, chunk);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, EMPTY_PIPE_WAIT_MS);
    }
  }
}

function unreadable(path: string, error: NodeJS.ErrnoException, origin?: Origin): InputError {
  switch (error.code) {
    case "ENOENT":
    case "ENOTDIR":
      return new InputError(`there is no file ${path || '""'}`, "check the path", origin);
    case "EISDIR":
      return new InputError(`${path} is a directory`, "name a file inside it", origin);
    case "EACCES":
    case "EPERM":
      return new InputError(`${path} may not be read`, "check its permissions", origin);
    default:
      return new InputError(`cannot read ${displayName(path)}: ${error.code}`, "check the path", origin);
  }
}
