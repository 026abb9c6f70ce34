/** `${VAR}` and fio's keywords. The keywords describe the emulated host, so a result never depends on ours. */
import { describeOrigin, InputError, type Origin } from "../input-error.js";
import { evaluate } from "./arithmetic.js";
import { LIMITS } from "./limits.js";
import type { FioReadOptions } from "./section.js";
import { clip } from "./value.js";

const PAGE_BYTES = 4096;
const ASSUMED_CPUS = 8;
const ASSUMED_MEMORY_MIB = 16_384;

const KEYWORD = /\$(pagesize|mb_memory|ncpus)/g;

/** Expands `name=value`, or a bare flag, and splits it. A variable may stand for either side, or both. */
export function expandOption(
  text: string,
  origin: Origin,
  context: FioReadOptions,
): { name: string; value?: string } {
  assertShort(text, origin);
  const env = context.env ?? process.env;
  const unset: string[] = [];
  const withVariables = text.replace(/\$\{([^${}]*)\}/g, (_, variable: string) => {
    const found = Object.hasOwn(env, variable) ? env[variable] : undefined;
    if (!found) unset.push(variable);
    return found ?? "";
  });
  assertShort(withVariables, origin);

  const equals = withVariables.indexOf("=");
  const name = (equals < 0 ? withVariables : withVariables.slice(0, equals)).trim();
  const value = equals < 0 ? undefined : withVariables.slice(equals + 1).trim();
  for (const variable of unset) {
    if (name === "" || value === "") {
      throw new InputError(
        `${clip(text)}: the environment variable ${variable} is not set`,
        `put ${variable}=… in front of the command`,
        origin,
      );
    }
    context.notice(`${describeOrigin(origin)}: \${${variable}} is not set, so it stands for nothing`);
  }
  return value === undefined ? { name } : { name, value: expandKeywords(value, origin, context) };
}

function expandKeywords(value: string, origin: Origin, context: FioReadOptions): string {
  const expanded = value.replace(KEYWORD, (_, keyword: string) => String(keywordValue(keyword, context)));
  // A keyword lets arithmetic go without parentheses.
  const isSum = expanded !== value && /^[-+*/%^().\d\s]+$/.test(expanded) && /[-+*/]/.test(expanded);
  if (!isSum) return expanded;
  const { number } = evaluate(expanded, "bc", (problem) => {
    throw new InputError(`${clip(value)}: ${problem}`, "write a sum such as $ncpus*2", origin);
  });
  return String(Math.trunc(number));
}

function keywordValue(keyword: string, { ncpus, memoryBytes, notice }: FioReadOptions): number {
  if (keyword === "pagesize") return PAGE_BYTES;
  if (keyword === "ncpus") {
    if (ncpus === undefined) notice(`$ncpus is taken as ${ASSUMED_CPUS}; a scenario's cpus would set it`);
    return ncpus ?? ASSUMED_CPUS;
  }
  if (memoryBytes !== undefined) return Math.floor(memoryBytes / 2 ** 20);
  notice(`$mb_memory is taken as ${ASSUMED_MEMORY_MIB}; a scenario's memory would set it`);
  return ASSUMED_MEMORY_MIB;
}

function assertShort(text: string, origin: Origin): void {
  if (text.length > LIMITS.lineLength) {
    throw new InputError(
      `this option is longer than ${LIMITS.lineLength} characters`,
      "shorten it, and write one option a line",
      origin,
    );
  }
}
