/** `random_distribution`, with fio's defaults and bounds for each kind. */
import type { RandomDistribution } from "../../job.js";
import { LIMITS } from "../limits.js";
import { bytes, decimal, percentage } from "../numbers.js";
import type { Value } from "../value.js";
import { fillShares, splitEntries } from "./block-sizes.js";
import { byDirection } from "./directions.js";

const CURVES = {
  zipf: {
    byDefault: 1.1,
    allows: (theta: number) => theta >= 0 && theta !== 1,
    bounds: "0 or more, and not 1",
  },
  pareto: { byDefault: 0.2, allows: (h: number) => h > 0 && h < 1, bounds: "above 0 and below 1" },
  normal: {
    byDefault: 0,
    allows: (sigma: number) => sigma >= 0 && sigma < 100,
    bounds: "from 0 to below 100",
  },
};

const ZONES_EXAMPLE = { zoned: "zoned:80/20:20/80", zoned_abs: "zoned_abs:80/1g:20/9g" };

export function distribution(value: Value): RandomDistribution {
  const [word, argument] = value.wordAndArgument();
  const kind = word.oneOf(["random", "zipf", "pareto", "normal", "zoned", "zoned_abs"]);
  if (kind === "random") return { kind };
  if (kind !== "zoned" && kind !== "zoned_abs") return curve(kind, argument);

  const zones = argument?.text ? byDirection(argument, (piece) => zonesOf(kind, piece), [[], []]) : undefined;
  if (!zones || zones.some((list) => list.length === 0)) {
    value.fail("zones are missing", `write them as in ${ZONES_EXAMPLE[kind]}`);
  }
  return { kind, zones };
}

function curve(kind: keyof typeof CURVES, argument?: Value): RandomDistribution {
  const { byDefault, allows, bounds } = CURVES[kind];
  if (!argument) return { kind, parameter: byDefault };
  const [first, second] = argument.wordAndArgument();
  const parameter = decimal(first);
  if (!allows(parameter)) first.fail(`${kind} cannot take ${parameter}`, `make it ${bounds}`);
  if (!second) return { kind, parameter };
  const center = decimal(second);
  if (center < 0 || center > 1) second.fail(`the center ${center} is outside the file`, "give 0 to 1");
  return { kind, parameter, center };
}

function zonesOf(kind: keyof typeof ZONES_EXAMPLE, value: Value): { access: number; size: number }[] {
  const entries = splitEntries(value, LIMITS.zones, ZONES_EXAMPLE[kind]);
  const accesses = entries.map(([access]) => percentage(access));
  const total = accesses.reduce((sum, access) => sum + access, 0);
  if (total !== 100) value.fail(`the shares of I/O add up to ${total}`, "make them add up to 100");
  const written = entries.map(([, size]) => size);
  const sizes = kind === "zoned" ? fillShares(value, written) : written.map(bytes);
  if (sizes.includes(0)) value.fail("a zone is empty", `give each a size, as in ${ZONES_EXAMPLE[kind]}`);
  return accesses.map((access, index) => ({ access, size: sizes[index] }));
}
