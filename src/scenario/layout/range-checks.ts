/** Jobs that fio would refuse, or that would fail at their first I/O, are stopped before the run. */
import type { Job } from "../job.js";
import type { Device } from "../scenario.js";
import { jobError } from "./job-error.js";
import { alignmentOf, directionsOf, isRandom, keepsRandomMap, smallestBlock } from "./job-shape.js";
import type { FileRange } from "./thread-files.js";

/** A map of so many blocks takes 8 GiB. */
export const RANDOM_MAP_MAX_BLOCKS = 2 ** 36;

/** The bytes that random offsets are drawn from. */
export function randomSpan({ size, length }: FileRange): number {
  return Math.min(size, length);
}

export function checkRoomForABlock(job: Job, ranges: readonly FileRange[], passBytes: number): void {
  if (passBytes < smallestBlock(job)) {
    throw jobError(
      job,
      `its size of ${passBytes} bytes is less than its block size of ${smallestBlock(job)}`,
      "raise size, or lower bs",
    );
  }
  const block = Math.min(...directionsOf(job).map((direction) => job.bs[direction].min));
  if (ranges.some(({ size, start, length }) => length > 0 && size - start >= block)) return;
  throw jobError(
    job,
    `none of its files has room for one block of ${block} bytes`,
    "raise size or filesize, or lower bs, nrfiles or offset",
  );
}

export function checkRange(job: Job, range: FileRange, device: Device): void {
  checkAlignment(job, range, device);
  if (!isRandom(job)) return;
  checkZones(job, range);
  if (keepsRandomMap(job) && randomSpan(range) / smallestBlock(job) >= RANDOM_MAP_MAX_BLOCKS) {
    throw jobError(job, "its random map would take over 8 GiB", "add norandommap, or random_generator=lfsr");
  }
}

/** Linux answers unaligned direct I/O with EINVAL. */
function checkAlignment(job: Job, range: FileRange, device: Device): void {
  const unit = device.profile.logical_block_size;
  const check = (what: string, bytes: number, option: string) => {
    if (bytes % unit === 0) return;
    throw jobError(
      job,
      `${what} of ${bytes} bytes is not a multiple of ${unit}, which direct I/O on ${device.name} needs`,
      `make ${option} a multiple of ${unit}`,
    );
  };
  for (const direction of directionsOf(job)) {
    const { min, max, split } = job.bs[direction];
    const option = split.length > 0 ? "each size in bssplit" : min === max ? "bs" : "each end of bsrange";
    check("a block size", min, option);
    // Sizes are rounded down to a multiple of the smallest, but a range is then cut off at its top.
    if (split.length === 0) check("a block size", max, option);
    check("an alignment", alignmentOf(job, direction), "blockalign");
  }
  check("a skip", job.rw_skip, "the number after the colon of rw");
  check("an offset", range.start, "each of offset, offset_increment and offset_align");
  check("an offset", range.laterStart, "each of offset, offset_increment and offset_align");
  // Going backwards wraps to the end of the range: at once after an offset, or when a step passes the start.
  const stepsBack = directionsOf(job).some((direction) => job.bs[direction].min + job.rw_skip < 0);
  if (stepsBack || (job.rw_skip < 0 && range.laterStart > 0))
    check("a range", randomSpan(range), "each file's size");
}

function checkZones(job: Job, range: FileRange): void {
  const distribution = job.random_distribution;
  if (distribution.kind !== "zoned_abs") return;
  for (const direction of directionsOf(job)) {
    const zones = distribution.zones[direction];
    const reached = zones.slice(0, zones.findLastIndex(({ access }) => access > 0) + 1);
    const end = reached.reduce((sum, { size }) => sum + size, 0);
    const alignment = alignmentOf(job, direction);
    if (Math.floor(end / alignment) <= Math.floor(randomSpan(range) / alignment)) continue;
    throw jobError(
      job,
      `its zoned_abs zones cover ${end} bytes of a file's ${randomSpan(range)}`,
      "shrink the zones, or raise size",
    );
  }
}
