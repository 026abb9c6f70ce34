/** `bs`, `bsrange` and `bssplit`. As in fio, either of the last two beats `bs`, whichever comes first. */
import { describeOrigin } from "../../input-error.js";
import type { BlockSizes, PerDirection } from "../../job.js";
import type { Notice } from "../../wording.js";
import { LIMITS } from "../limits.js";
import { integer, percentage } from "../numbers.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";
import { byDirection, numbersByDirection } from "./directions.js";
import { range } from "./range.js";

const DEFAULT_BLOCK_BYTES = 4096;

export function blockBytes(value: Value): number {
  return integer(value, 1, LIMITS.blockBytes);
}

export function readBlockSizes(settings: Settings, notice: Notice): PerDirection<BlockSizes> {
  const [read, write] = numbersByDirection(settings, "bs", blockBytes, DEFAULT_BLOCK_BYTES);
  const fixed: PerDirection<BlockSizes> = [
    { min: read, max: read, split: [] },
    { min: write, max: write, split: [] },
  ];
  let sizes = fixed;
  for (const { spec, value } of settings.among("bsrange", "bssplit")) {
    sizes = byDirection(value, spec.name === "bsrange" ? sizeRange : sizeSplit, sizes);
  }

  const latest = settings.among("bs", "bsrange", "bssplit").at(-1);
  if (latest?.spec.name === "bs") {
    const about = `${describeOrigin(latest.value.origin)}: ${latest.value.written}`;
    if (sizes[0] !== fixed[0] && sizes[1] !== fixed[1]) {
      notice(`${about} has no effect: as in fio, an earlier bsrange or bssplit beats it`);
    } else if (latest.value.split("-:").length > 1) {
      notice(`${about} is a size for reads and one for writes, as in fio; bsrange gives a range`);
    }
  }
  return sizes;
}

function sizeRange(value: Value): BlockSizes {
  if (value.split("-:").length < 2) value.fail("a range has two ends", "write one such as 4k-64k, or use bs");
  return { ...range(value, blockBytes), split: [] };
}

function sizeSplit(value: Value): BlockSizes {
  const entries = splitEntries(value, LIMITS.bssplitEntries, "4k/80:64k/20");
  const sizes = entries.map(([size]) => blockBytes(size));
  const percents = fillShares(
    value,
    entries.map(([, share]) => share),
  );
  const split = sizes.map((bytes, index) => ({ bytes, percent: percents[index] }));
  return { min: Math.min(...sizes), max: Math.max(...sizes), split };
}

/** The pairs of `a/b:c/d`. A second half may be blank or missing. */
export function splitEntries(value: Value, entriesMax: number, example: string): [Value, Value][] {
  const entries = value.split(":");
  if (entries.length > 1 && entries[entries.length - 1].text === "") entries.pop();
  if (entries.length > entriesMax) value.fail(`it has more than ${entriesMax} entries`, "merge some");
  return entries.map((entry) => {
    const [first, second = entry.piece(""), extra] = entry.split("/");
    if (extra) value.fail(`${entry.quoted} is not a pair`, `put colons between pairs, as in ${example}`);
    return [first, second];
  });
}

/** Percentages, where those that are blank or 0 share what the others leave, rounded down. */
export function fillShares(whole: Value, shares: readonly Value[]): number[] {
  const given = shares.map((share) =>
    share.text === "" ? 0 : percentage(share.piece(share.text.replace(/%$/, ""))),
  );
  const total = given.reduce((sum, percent) => sum + percent, 0);
  if (total > 100) whole.fail(`the percentages add up to ${total}`, "make them add up to 100");
  const blanks = given.filter((percent) => percent === 0).length;
  return given.map((percent) => percent || Math.floor((100 - total) / blanks));
}
