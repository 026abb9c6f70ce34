/**
 * How `size`, `filesize` and the offsets become a range of each file (`setup_files`). fio sets threads up
 * one by one, so the outcome depends on how large earlier threads have made a file. A new file is empty.
 */
import type { Job } from "../job.js";
import { jobError } from "./job-error.js";
import { bytesOf, percentOf, smallestBlock } from "./job-shape.js";
import { Tausworthe } from "./tausworthe.js";
import type { FileRange, ThreadIdentity } from "./thread-files.js";
import { FIO_SEED, Stream, ThreadSeeds } from "./thread-seeds.js";

export interface FoundFile {
  readonly name: string;
  readonly size: number;
  /** A whole device, which cannot grow. */
  readonly raw: boolean;
}

export function chooseRanges(
  thread: ThreadIdentity,
  files: readonly FoundFile[],
): { ranges: FileRange[]; passBytes: number } {
  const { job } = thread;
  const size = bytesOf(job.size);
  if (!size && !job.filesize?.min && files.every((file) => file.size === 0)) throw missingSize(job);
  const lengthOf = job.filesize?.min
    ? lengthsByFilesize(thread, job.filesize)
    : lengthsBySize(job, files.length);
  const ranges = files.map((file, index) => {
    const start = startOffset(thread, file.size);
    if (file.raw && start >= file.size) throw offsetPastEnd(job, start, file.name, file.size);
    const length = narrowedToPercent(job, start, lengthOf(file, start, index));
    const grown = file.raw ? file.size : Math.max(file.size, start + length);
    return { size: grown, start, laterStart: startOffset(thread, grown), length };
  });
  const share = percentOf(job.io_size) || 100;
  const total = ranges.reduce((sum, { length }) => sum + percentage(length, share), 0);
  return { ranges, passBytes: size && total ? Math.min(size, total) : size || total };
}

type LengthRule = (file: FoundFile, start: number, index: number) => number;

/** The files share `size` equally. Without it, each is used to its end. */
function lengthsBySize(job: Job, fileCount: number): LengthRule {
  const size = bytesOf(job.size);
  const block = smallestBlock(job);
  const spareBlocks = Math.floor((size % fileCount) / block);
  return (file, start, index) => {
    const length = Math.floor(size / fileCount) + (index < spareBlocks ? block : 0);
    if (length > 0) return length;
    if (start > file.size) throw offsetPastEnd(job, start, file.name, file.size);
    return file.size - start;
  };
}

/** A file that is already within `filesize` keeps its size. */
function lengthsByFilesize(thread: ThreadIdentity, { min, max }: { min: number; max: number }): LengthRule {
  const { job } = thread;
  const seed = new ThreadSeeds(thread, FIO_SEED).of(Stream.FileSize);
  const random = new Tausworthe(seed, job.random_generator === "tausworthe64" ? "wide" : "narrow");
  const drawSize = () => {
    if (min === max) return min;
    return roundDown(min + Math.floor((max - min) * random.fraction()), smallestBlock(job));
  };
  return (file, start) => {
    const fits = file.size >= min && file.size <= max;
    if (!fits && start > min) throw offsetPastEnd(job, start, file.name, min);
    const end = fits ? file.size : drawSize();
    if (start > end) throw offsetPastEnd(job, start, file.name, end);
    return end - start;
  };
}

function narrowedToPercent(job: Job, start: number, length: number): number {
  const percent = percentOf(job.size);
  if (percent === 0 || percent === 100) return length;
  return roundDown(Math.min(length, percentage(start + length, percent)), smallestBlock(job));
}

/** Only an offset that involves a percentage is aligned (`get_start_offset`). */
function startOffset({ job, jobNumber }: ThreadIdentity, fileSize: number): number {
  const { offset, offset_increment: increment } = job;
  const step = bytesOf(increment) + percentage(fileSize, percentOf(increment));
  const start = bytesOf(offset) + percentage(fileSize, percentOf(offset)) + jobNumber * step;
  if (!percentOf(offset) && !percentOf(increment)) return start;
  const alignment = job.offset_align || smallestBlock(job);
  return roundDown(start + alignment - 1, alignment);
}

/** Split in two, so that the product stays exact for any device. */
function percentage(bytes: number, percent: number): number {
  return Math.floor(Math.floor(bytes / 100) * percent + ((bytes % 100) * percent) / 100);
}

function roundDown(bytes: number, unit: number): number {
  return bytes - (bytes % unit);
}

function missingSize(job: Job): Error {
  return percentOf(job.size)
    ? jobError(
        job,
        `size=${percentOf(job.size)}% is a share of a file that does not exist yet`,
        "give size in bytes, such as size=1g, or add filesize, or name a device with filename=/dev/…",
      )
    : jobError(
        job,
        "it has no size, so fio cannot create its file",
        "add size=1g, or filesize, or name a device with filename=/dev/…",
      );
}

function offsetPastEnd(job: Job, start: number, name: string, size: number): Error {
  return jobError(
    job,
    `its offset of ${start} bytes is past the end of ${name}, which has ${size}`,
    "lower offset or offset_increment, or use a larger file",
  );
}
