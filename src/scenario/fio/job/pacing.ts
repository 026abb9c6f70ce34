/** When a job issues its I/Os. */
import { InputError } from "../../input-error.js";
import type { JobPacing } from "../../job.js";
import type { Notice } from "../../wording.js";
import { LIMITS } from "../limits.js";
import { bytes, integer, nanoseconds, switchedOn } from "../numbers.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";
import { numbersByDirection } from "./directions.js";
import { range } from "./range.js";

const seconds = (value: Value): number => nanoseconds(value, "s");
const microseconds = (value: Value): number => nanoseconds(value, "us");

export function readPacing(settings: Settings, notice: Notice): JobPacing {
  const rate = numbersByDirection(settings, "rate", bytes, 0);
  const rate_iops = numbersByDirection(settings, "rate_iops", integer, 0);
  if (rate.some(Boolean) && rate_iops.some(Boolean)) {
    throw new InputError(
      "a job cannot have both rate and rate_iops",
      "keep one; 0 turns an inherited one off",
      settings.originOf("rate", "rate_iops"),
    );
  }
  const thinktime = settings.read("thinktime", microseconds) ?? 0;
  const spin = settings.read("thinktime_spin", microseconds) ?? 0;
  if (spin > thinktime)
    notice("thinktime_spin is part of thinktime, so it is cut to that: raise thinktime to get all of it");
  // People write a huge runtime to mean "until I stop it", so it is cut and not refused.
  const runtime = settings.read("runtime", (value) => nanoseconds(value, "s", Number.POSITIVE_INFINITY)) ?? 0;

  return {
    rate,
    rate_iops,
    rate_process: settings.read("rate_process", (value) => value.oneOf(["linear", "poisson"])) ?? "linear",
    rate_ignore_thinktime: settings.read("rate_ignore_thinktime", switchedOn) ?? false,
    thinktime,
    thinktime_spin: Math.min(spin, thinktime),
    thinktime_blocks: settings.read("thinktime_blocks", integer) || 1,
    thinktime_blocks_type:
      settings.read("thinktime_blocks_type", (value) => value.oneOf(["complete", "issue"])) ?? "complete",
    runtime: Math.min(runtime, LIMITS.runtimeNs),
    ramp_time: settings.read("ramp_time", seconds) ?? 0,
    startdelay: settings.read("startdelay", (value) => range(value, seconds)) ?? { min: 0, max: 0 },
  };
}
