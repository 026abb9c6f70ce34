/** Which I/Os a job issues, and in which order. */

import type { JobPattern } from "../../job.js";
import { isRandom } from "../../layout/job-shape.js";
import type { Notice } from "../../wording.js";
import { bytes, integer, percentage, switchedOn } from "../numbers.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";
import { blockBytes, readBlockSizes } from "./block-sizes.js";
import { numbersByDirection } from "./directions.js";
import { distribution } from "./distribution.js";
import { nonZeroExtent } from "./files.js";

const RW = ["read", "write", "rw", "readwrite", "randread", "randwrite", "randrw"] as const;
const RW_WITH_TRIM = ["trim", "randtrim", "trimwrite", "randtrimwrite"];
const FILE_ORDERS = ["roundrobin", "sequential", "random"] as const;
const SKEWED_FILE_ORDERS = ["zipf", "pareto", "normal", "gauss"];

export function readPattern(settings: Settings, nrfiles: number, notice: Notice): JobPattern {
  const order = readWrite(settings.last("rw"));
  const bs = readBlockSizes(settings, notice);
  const alignments = numbersByDirection(settings, "blockalign", blockBytes, 0);
  const blockalign = isRandom(order) ? alignments : ([0, 0] as const);
  const random_distribution = settings.read("random_distribution", distribution) ?? { kind: "random" };
  const randseed = settings.read("randseed", seed);
  // fio's map of visited blocks has a bit for each smallest block, and assumes that all are as likely.
  const defeatsMap =
    random_distribution.kind !== "random" ||
    blockalign.some((alignment, direction) => alignment !== 0 && alignment !== bs[direction].min);

  return {
    ...order,
    rw_sequencer:
      settings.read("rw_sequencer", (value) => value.oneOf(["sequential", "identical"])) ?? "sequential",
    rwmixread: readShare(settings),
    percentage_random: numbersByDirection(settings, "percentage_random", percentage, 100),
    bs,
    blockalign,
    io_size: settings.read("io_size", nonZeroExtent),
    number_ios: settings.read("number_ios", bytes) ?? 0,
    loops: settings.read("loops", integer) || 1,
    time_based: settings.read("time_based", switchedOn) ?? false,
    ...fileService(settings.last("file_service_type"), nrfiles),
    random_distribution,
    random_generator: settings.read("random_generator", (value) =>
      value.oneOf(["tausworthe", "tausworthe64", "lfsr"]),
    ),
    norandommap: (settings.read("norandommap", switchedOn) ?? false) || defeatsMap,
    randrepeat: settings.read("randrepeat", switchedOn) ?? true,
    allrandrepeat: settings.read("allrandrepeat", switchedOn) ?? false,
    randseed,
  };
}

function readWrite(value?: Value): Pick<JobPattern, "rw" | "rw_skip" | "rw_run"> {
  if (!value) return { rw: "read", rw_skip: 0, rw_run: 1 };
  const [word, modifier] = value.wordAndArgument();
  if (RW_WITH_TRIM.includes(word.text)) value.fail("trim is not modelled yet", "use reads or writes");
  const written = word.oneOf(RW);
  const rw = written === "readwrite" ? "rw" : written;
  if (!modifier) return { rw, rw_skip: 0, rw_run: 1 };
  if (isRandom({ rw })) return { rw, rw_skip: 0, rw_run: integer(modifier, 1) };
  return { rw, rw_skip: integer(modifier, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER), rw_run: 1 };
}

function readShare(settings: Settings): number {
  const shares = settings
    .among("rwmixread", "rwmixwrite")
    .map(({ spec, value }) => (spec.name === "rwmixread" ? percentage(value) : 100 - percentage(value)));
  return shares.at(-1) ?? 50;
}

function fileService(
  value: Value | undefined,
  nrfiles: number,
): Pick<JobPattern, "file_service_type" | "file_service_run"> {
  const [word, run] = value?.wordAndArgument() ?? [];
  const isSkewed = word !== undefined && SKEWED_FILE_ORDERS.includes(word.text);
  if (isSkewed && nrfiles > 1) {
    word.fail("a skewed choice of files is not modelled", "use random, or one file and random_distribution");
  }
  if (!word || isSkewed) return { file_service_type: "roundrobin", file_service_run: 1 };
  return { file_service_type: word.oneOf(FILE_ORDERS), file_service_run: run ? integer(run, 1) : 1 };
}

function seed(value: Value): string {
  if (!/^(\d+|0x[\da-f]+)$/i.test(value.text)) return String(bytes(value));
  const number = BigInt(value.text);
  if (number >= 2n ** 64n) value.fail("a seed has at most 64 bits", "use a smaller one");
  return String(number);
}
