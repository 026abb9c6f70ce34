/** The time that a stage of a drive takes: a plain time, or a mean and how it varies. */
import * as z from "zod/mini";
import { InputError } from "../input-error.js";
import type { ServiceTime } from "../profile.js";
import { formatTime } from "../units.js";
import { describeValue } from "../wording.js";
import { choice, mapOf, optional, readNumber, scalar } from "./fields.js";
import { time } from "./quantities.js";

export const LONGEST_STEP_NS = 60e9;
const LARGEST_CV = 10;

export const delay = time(0, LONGEST_STEP_NS);

const cv = scalar<number, number>(
  "a number",
  { type: "number", minimum: 0, maximum: LARGEST_CV },
  (value) => {
    const number = readNumber(value);
    if (number >= 0 && number <= LARGEST_CV) return number;
    throw new InputError(
      `${describeValue(value)} is not from 0 to ${LARGEST_CV}`,
      "write a ratio, such as 0.1",
    );
  },
);

const varyingTime = mapOf({
  mean: delay,
  distribution: optional(
    choice(["constant", "exponential", "lognormal"]),
    "Default: lognormal with a cv, else constant.",
  ),
  cv: optional(cv, "The standard deviation over the mean, for lognormal."),
});

export const serviceTime = z.pipe(
  z.union([delay, varyingTime]),
  z.transform((written, context): ServiceTime => {
    if (typeof written === "number") return { mean: written, distribution: "constant", cv: 0 };
    const { mean, distribution = written.cv ? "lognormal" : "constant" } = written;
    const cv = { constant: 0, exponential: 1, lognormal: written.cv }[distribution];
    if (cv !== undefined && cv === (written.cv ?? cv)) return { mean, distribution, cv };
    const message =
      cv === undefined
        ? "a lognormal time needs a cv\nadd one, such as `cv: 0.1`"
        : `the cv of the ${distribution} distribution is always ${cv}\nremove cv, or use lognormal`;
    context.issues.push({ code: "custom", input: written, message });
    return z.NEVER;
  }),
);

export function describeServiceTime(time: ServiceTime): z.input<typeof serviceTime> {
  const mean = formatTime(time.mean);
  return time.distribution === "constant" ? mean : { ...time, mean };
}
