/** The keys that open both a scenario and a profile. */
import { InputError } from "../input-error.js";
import { describeValue } from "../wording.js";
import { defaulted, optional, readNumber, scalar, text } from "./fields.js";

const FORMAT_VERSION = 1;

export const version = defaulted(
  scalar<1, 1>("1", { const: FORMAT_VERSION }, (value) => {
    const number = readNumber(value);
    if (number === FORMAT_VERSION) return FORMAT_VERSION;
    if (!(number > FORMAT_VERSION))
      throw new InputError(`${describeValue(value)} is not a version`, "write `version: 1`");
    throw new InputError(
      `version ${number} is newer than this hostemu, which reads version 1`,
      "upgrade hostemu",
    );
  }),
  FORMAT_VERSION,
  "The version of this format.",
);

/** Lets a JSON file name its schema for an editor. */
export const schemaLink = optional(text, "The JSON Schema, for editors.");
