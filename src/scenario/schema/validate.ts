/** Runs a schema over a document, and reports the one issue that best explains the rest, at its line. */
import * as z from "zod/mini";
import type { Place } from "../document/place.js";
import { childOf } from "../document/tree.js";
import type { InputError } from "../input-error.js";

type Issue = z.core.$ZodIssue;

export function validate<Schema extends z.ZodMiniType>(schema: Schema, place: Place): z.output<Schema> {
  // Each schema runs about once, so compiling it would cost more than it saves.
  const result = z.safeParse(schema, place.written, { jitless: true });
  if (result.success) return result.data;
  throw explain(result.error.issues, place);
}

function explain(issues: readonly Issue[], root: Place): InputError {
  // A newer version explains unknown keys, and a misspelt key explains a missing one.
  const issue =
    issues.find(({ path }) => path.at(-1) === "version") ??
    issues.find(({ code }) => code === "unrecognized_keys") ??
    issues[0];
  const place = root.at(...issue.path);
  if (issue.code === "invalid_union") {
    // Every union is a short form and then a map.
    return explain(issue.errors[place.node?.kind === "map" ? 1 : 0], place);
  }
  const [problem, fix] = issue.message.split("\n");
  if (issue.code === "unrecognized_keys") return place.at(issue.keys[0]).error(problem, fix);
  const key = issue.path.at(-1);
  const parent = root.at(...issue.path.slice(0, -1));
  if (typeof key === "string" && !childOf(parent.node, key)) {
    return parent.error(`\`${key}\` is missing or empty`, `add \`${key}:\` with a value`);
  }
  return place.error(problem, fix);
}
