/** A block device, with the files of `/sys/block/DEVICE/queue` under their own names and units. */
import * as z from "zod/mini";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { COMPLETION_METHODS } from "../scenario.js";
import {
  choice,
  defaulted,
  integer,
  mapOf,
  name,
  onOff,
  optional,
  readInteger,
  readNumber,
  scalar,
  text,
} from "./fields.js";
import { profileSchema } from "./profile.js";

export const DEFAULT_PROFILE = "optane-p5800x";

const INT_MAX = 2 ** 31 - 1;
const MILLION = 1_000_000;

function millionths(min: number) {
  return scalar<number, number>(
    "a whole number",
    { type: "integer", minimum: min, maximum: MILLION },
    (value) => {
      const fraction = String(value).endsWith("%")
        ? Number.parseFloat(String(value)) / 100
        : readNumber(value);
      if (fraction > 0 && fraction < 1) {
        const fix = `write ${Math.round(fraction * MILLION)}`;
        throw new InputError(`${value} is a fraction, but this setting is in millionths, as in sysfs`, fix);
      }
      return readInteger(value, min, MILLION, "the unit is millionths");
    },
  );
}

const queue = mapOf({
  scheduler: defaulted(choice(["none"], ["mq-deadline", "kyber", "bfq"]), "none", "The I/O scheduler."),
  read_ahead_kb: optional(integer(0, INT_MAX), "No effect yet: direct I/O does not read ahead."),
  nr_requests: optional(
    integer(1, 65535),
    "Tags per hardware queue. Default and most: the profile's queue_depth.",
  ),
  io_poll: defaulted(onOff, 1, "0 turns polling off."),
  io_poll_delay: defaulted(
    integer(-1, MILLION, "the unit is µs"),
    0,
    "lhp's sleep in µs: 0 adapts, and -1 never sleeps.",
  ),
  pas_d_init: defaulted(integer(1, 1e9, "the unit is ns"), 100, "PAS's first and least sleep, in ns."),
  pas_up_init: defaulted(millionths(1), 10_000, "PAS's first step up, in millionths."),
  pas_dn_init: defaulted(millionths(1), 100_000, "PAS's first step down, in millionths."),
  pas_adaptive_enabled: defaulted(
    integer(0, 2),
    1,
    "Which of PAS's steps adapt: 0 neither, 1 both, 2 the step up.",
  ),
  pas_heat_up: defaulted(millionths(0), 50_000, "Growth of the steps after equal outcomes, in millionths."),
  pas_cool_dn: defaulted(
    millionths(0),
    100_000,
    "Shrinkage of the steps after unequal outcomes, in millionths.",
  ),
  pas_min_dn: defaulted(millionths(1), 10_000, "The least step down, in millionths."),
  pas_max_dn: defaulted(millionths(1), 100_000, "The greatest step down, in millionths."),
  switch_param1: defaulted(
    integer(-1, INT_MAX),
    0,
    "DPAS goes from PAS to OL on more timer failures than this.",
  ),
  switch_param2: defaulted(
    integer(0, INT_MAX),
    10,
    "DPAS goes from OL to PAS at this mean depth or less, in tenths.",
  ),
  switch_param3: defaulted(
    integer(0, INT_MAX),
    10,
    "DPAS goes from OL to INT above this mean depth, in tenths.",
  ),
  switch_param4: defaulted(integer(0, INT_MAX), 1, "0 keeps DPAS out of CP."),
  switch_param5: defaulted(integer(1, INT_MAX), 100, "I/Os between DPAS's decisions in PAS and OL."),
  switch_param6: defaulted(integer(1, INT_MAX), 1000, "I/Os that DPAS spends in CP."),
  switch_param7: defaulted(integer(1, INT_MAX), 10_000, "I/Os that DPAS spends in INT."),
});

export const deviceSchema = mapOf({
  name: optional(name, "As under /dev. Default: nvme0n1, nvme1n1, …"),
  profile: defaulted(
    z.union([text, profileSchema]),
    DEFAULT_PROFILE,
    "optane-p5800x, samsung-983-zet, hynix-p41, a profile file, or a profile written out.",
  ),
  completion: defaulted(choice(COMPLETION_METHODS), "cp", "How hipri I/O completes."),
  queues: optional(integer(1, LIMITS.cpusPerHost), "Interrupt queues. Default and most: one per CPU."),
  poll_queues: optional(integer(0, LIMITS.cpusPerHost), "Poll queues. Default and most: one per CPU."),
  queue: defaulted(queue, {}, "The files of /sys/block/DEVICE/queue."),
});

export type WrittenDevice = z.output<typeof deviceSchema>;
