/** The way in: a scenario, a fio job file or fio's arguments, to the checked scenario that the model runs. */
import { Place } from "./document/place.js";
import { resolveScenario } from "./resolve/scenario.js";
import type { Scenario } from "./scenario.js";
import { type ScenarioInput, scenarioSchema } from "./schema/scenario.js";
import { validate } from "./schema/validate.js";
import { assemble, type LoadOptions } from "./source/assemble.js";
import { OpenedSource, type Source } from "./source/opened-source.js";

export type { ProfileInput } from "./schema/profile.js";
export { bundledProfileNames } from "./source/profiles.js";
export type { LoadOptions, OpenedSource, ScenarioInput, Source };

export interface LoadedScenario {
  readonly scenario: Scenario;
  /** As users write it, with every default filled in and every file written out. It loads to the same. */
  readonly document: ScenarioInput;
}

/** For loading one source several times: its files are read once, and each notice is given once. */
export function openSource(source: Source | OpenedSource): OpenedSource {
  return source instanceof OpenedSource ? source : new OpenedSource(source);
}

/** Throws an InputError at the first thing that the user must mend. */
export function loadScenario(source: Source | OpenedSource, options: LoadOptions = {}): LoadedScenario {
  const opened = openSource(source);
  const notice = opened.withoutRepeats(options.notice);
  const root = Place.root(assemble(opened, options, notice));
  const { value: scenario, document } = resolveScenario(validate(scenarioSchema, root), root, opened, notice);
  return { scenario, document };
}
