/** A caller without types gets the same care as one with a scenario file: no option is silently ignored. */
import { InputError } from "../scenario/input-error.js";
import { nearest } from "../scenario/suggest.js";
import { quote } from "../scenario/wording.js";

const KINDS: Readonly<Record<string, readonly string[]>> = {
  set: ["list of strings"],
  sections: ["list of strings"],
  duration: ["string", "number"],
  seed: ["number", "string"],
  profile: ["string"],
  completion: ["string"],
  env: ["object"],
  workers: ["number"],
  placement: ["string"],
  signal: ["object"],
  onProgress: ["function"],
  onNotice: ["function"],
};

export function checkOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(KINDS, name)) {
      const guess = nearest(name, Object.keys(KINDS));
      const fix = guess
        ? `did you mean ${quote(guess)}?`
        : `the options are ${Object.keys(KINDS).join(", ")}`;
      throw new InputError(`there is no option ${quote(name)}`, fix);
    }
    const isStrings = Array.isArray(value) && value.every((item) => typeof item === "string");
    if (value === undefined || KINDS[name].includes(isStrings ? "list of strings" : typeof value)) continue;
    throw new InputError(`the option ${name} has the wrong type`, `give it as: ${KINDS[name].join(" or ")}`);
  }
}
