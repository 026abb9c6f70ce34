/** Every option of fio 3.33, by name and by alias. */
import { InputError } from "../../input-error.js";
import { nearest } from "../../suggest.js";
import type { FioOption } from "../section.js";
import { clip } from "../value.js";
import { COMMAND_FLAGS } from "./command.js";
import { MODELLED } from "./modelled.js";
import { NO_EFFECT } from "./no-effect.js";
import { OF_OTHER_ENGINES, REFUSED } from "./refused.js";
import type { JobOption, OptionSpec } from "./spec.js";

const JOB_SPECS = [...MODELLED, ...NO_EFFECT, ...REFUSED, ...OF_OTHER_ENGINES];

export const JOB_OPTIONS: readonly JobOption[] = JOB_SPECS.map(({ name, aliases, description, support }) => ({
  name,
  aliases,
  description,
  support,
}));

const SPEC_BY_NAME = new Map(
  [...JOB_SPECS, ...COMMAND_FLAGS].flatMap((spec) => namesOf(spec).map((name) => [name, spec] as const)),
);

/** What a slip or an abbreviation is likely to stand for. */
export const LIKELY_SPECS: readonly OptionSpec[] = [...MODELLED, ...NO_EFFECT, ...REFUSED];

export function namesOf({ name, aliases }: JobOption): string[] {
  return [name, ...aliases];
}

export function findSpec(name: string): OptionSpec | undefined {
  return SPEC_BY_NAME.get(name);
}

export function specOf(option: FioOption): OptionSpec {
  const spec = findSpec(option.name);
  if (spec) return spec;
  throw new InputError(`there is no fio option "${clip(option.name)}"`, fixFor(option.name), option.origin);
}

function fixFor(name: string): string {
  const [, first, rest] = /^([\w-]+)[\s:]+(.+)$/.exec(name) ?? [];
  if (first && findSpec(first)) return `write ${first}=${clip(rest)}`;
  if (/^include\s/i.test(name)) return "write include in lower case";
  if (name.startsWith("//")) return "start a comment with ; or #";
  const meant = nearest(name, LIKELY_SPECS.flatMap(namesOf));
  return meant ? `did you mean ${meant}?` : "remove it, or find its name in docs/fio.md";
}
