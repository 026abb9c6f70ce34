/** The YAML library's errors speak of its grammar. These add what the writer most likely has to change. */
import type { ErrorCode, YAMLError } from "yaml";
import { InputError, type Origin } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { printable } from "../wording.js";

const ALIGN = "line up the keys of one map, put a space after each colon, and quote a value that holds `: `";
const CLOSE = "look here and just above for a missing comma, quote or closing bracket";

const FIXES: Partial<Record<ErrorCode, string>> = {
  TAB_AS_INDENT: "indent with spaces, not tabs",
  BAD_INDENT: `${ALIGN}; close each [ and {`,
  BLOCK_AS_IMPLICIT_KEY: ALIGN,
  MULTILINE_IMPLICIT_KEY: ALIGN,
  BAD_DQ_ESCAPE: "double each backslash, or use single quotes",
  BAD_SCALAR_START: "put the value in quotes",
};

export function explainSyntaxError(error: YAMLError, origin: Origin): InputError {
  if (error.code === "RESOURCE_EXHAUSTION") return tooDeep(origin);
  const problem = `not valid YAML or JSON: ${printable(error.message.slice(0, 160))}`;
  return new InputError(problem, FIXES[error.code] ?? CLOSE, origin);
}

export function tooDeep(origin: Origin): InputError {
  const fix = "look for brackets that are never closed, or a value that contains itself";
  return new InputError(`values are nested more than ${LIMITS.nesting} deep`, fix, origin);
}
