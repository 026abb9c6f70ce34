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

/** Left by a web page, a word processor or another language. The parser trips over them only later. */
const FOREIGN_MARKS: readonly (readonly [pattern: RegExp, problem: string, fix: string])[] = [
  [/\uFFFD/, "this line has characters that are not UTF-8", "save the file as UTF-8"],
  [/^\s*```/, "this is a Markdown fence", "remove the lines with ```"],
  [/(^|\s)\/[/*]/, "neither YAML nor JSON has // comments", "start a comment with #, or remove it"],
  [/[\u00a0\u3000]/, "this line has a no-break or wide space", "type plain spaces in its place"],
  [/[“”‘’]/, "this line has curly quotes", 'type straight ones: "'],
];

export function explainSyntaxError(error: YAMLError, text: string, origin: Origin): InputError {
  const lines = text.split("\n", (origin.line ?? 1) + 1).map((line) => line.replace(/(^|\s)#.*/, ""));
  for (const [pattern, problem, fix] of FOREIGN_MARKS) {
    // Only next to the error: further up, the parser has already taken them as text.
    const index = lines.findIndex((line, at) => at >= lines.length - 4 && pattern.test(line));
    if (index >= 0)
      return new InputError(problem, fix, origin.line ? { ...origin, line: index + 1 } : origin);
  }
  const problem = `not valid YAML or JSON: ${printable(error.message.slice(0, 160))}`;
  return new InputError(problem, FIXES[error.code] ?? CLOSE, origin);
}

export function tooDeep(origin: Origin): InputError {
  const fix = "look for brackets that are never closed, or a value that contains itself";
  return new InputError(`values are nested more than ${LIMITS.nesting} deep`, fix, origin);
}
