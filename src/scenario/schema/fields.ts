/**
 * The kinds of value that the schemas are made of. Each reads its own text and words its own errors,
 * since zod's would name neither the unit nor the fix, and each says how it looks in JSON Schema.
 */
import * as z from "zod/mini";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { describeValue, listOf, quote, suggestAmong, withCommas } from "../wording.js";

type Written = string | number;
type JsonSchema = Record<string, unknown>;

/** What the published JSON Schemas say beyond structure. */
export const annotations = z.registry<JsonSchema>();

export function annotated<Schema extends z.ZodMiniType>(schema: Schema, annotation: JsonSchema): Schema {
  annotations.add(schema as z.ZodMiniType, annotation);
  return schema;
}

export function optional<Schema extends z.ZodMiniType>(schema: Schema, description: string) {
  return annotated(z.optional(schema), { description });
}

/** The default is in the form that a user would write. */
export function defaulted<Schema extends z.ZodMiniType>(
  schema: Schema,
  value: z.input<Schema> & {},
  description: string,
) {
  return annotated(z.prefault(schema, value as never), { description });
}

/** zod carries one string for an issue, so the fix follows the problem on a second line. */
function message(problem: string, fix = ""): string {
  return `${problem}\n${fix}`;
}

/** A value that `read` converts, or refuses with an InputError. */
export function field<Input, Output>(json: JsonSchema, read: (value: unknown) => Output) {
  const convert = z.transform<Input, Output>((input, context) => {
    try {
      return read(input);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      context.issues.push({ code: "custom", input, message: message(error.problem, error.fix) });
      return z.NEVER;
    }
  });
  return z.pipe(annotated(z.custom<Input>(), json), convert);
}

export function scalar<Output, Input = Written>(
  what: string,
  json: JsonSchema,
  read: (value: Written) => Output,
) {
  return field<Input, Output>(json, (value) => {
    if (typeof value === "string" || typeof value === "number") return read(value);
    if (typeof value === "boolean") return read(String(value));
    throw new InputError(`expected ${what}, not ${describeValue(value)}`, `write ${what} after the colon`);
  });
}

export function mapOf<Shape extends z.core.$ZodLooseShape>(
  shape: Shape,
  explainKey: (key: string) => InputError | undefined = () => undefined,
) {
  const keys = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code !== "unrecognized_keys") {
        return message(
          `expected a map, not ${describeValue(issue.input)}`,
          `write \`key: value\` pairs, of: ${listOf(keys)}`,
        );
      }
      const [key] = issue.keys;
      const { problem, fix } = explainKey(key) ?? {
        problem: `unknown key ${quote(key)}`,
        fix: suggestAmong(key, keys),
      };
      return message(problem, fix);
    },
  });
}

export function listField<Item extends z.ZodMiniType>(item: Item, what: string, min: number, max: number) {
  const error = (issue: { input?: unknown }) =>
    message(
      `expected a list, not ${describeValue(issue.input)}`,
      `start each ${what} with \`- \`, or put them in [ ]`,
    );
  return z
    .array(item, { error })
    .check(
      z.minLength(min, message("the list is empty", `add a ${what}`)),
      z.maxLength(max, message("the list is too long", `keep it to ${withCommas(max)} items`)),
    );
}

export function readNumber(value: Written): number {
  const text = String(value)
    .trim()
    .replace(/(?<=\d)_(?=\d)/g, "");
  return text === "" ? Number.NaN : Number(text);
}

export function readInteger(value: Written, min: number, max: number, hint?: string): number {
  const number = readNumber(value);
  if (Number.isInteger(number) && number >= min && number <= max) return number === 0 ? 0 : number;
  const problem = Number.isInteger(number)
    ? `${number} is out of range`
    : `${describeValue(value)} is not a whole number`;
  const range = `write a whole number from ${withCommas(min)} to ${withCommas(max)}`;
  throw new InputError(problem, hint ? `${range}; ${hint}` : range);
}

export function integer(min: number, max: number, hint?: string) {
  const json = { type: "integer", minimum: min, maximum: max };
  return scalar<number, number>("a whole number", json, (value) => readInteger(value, min, max, hint));
}

/** 0 or 1, as in sysfs. */
export const onOff = scalar<number, number | boolean>("0 or 1", { enum: [0, 1, false, true] }, (value) => {
  const word = ["false", "true"].indexOf(String(value).toLowerCase());
  return word >= 0 ? word : readInteger(value, 0, 1);
});

export function readChoice<Name extends string>(value: Written, names: readonly Name[]): Name {
  const word = String(value).trim().toLowerCase();
  const name = names.find((candidate) => candidate === word);
  if (name !== undefined) return name;
  throw new InputError(`${describeValue(value)} is not one of ${listOf(names)}`, suggestAmong(word, names));
}

/** `later` are the choices that Linux has and the model lacks. */
export function choice<const Name extends string>(names: readonly Name[], later: readonly string[] = []) {
  return scalar<Name, Name>(`one of ${names.join(", ")}`, { enum: names }, (value) => {
    const word = String(value).trim().toLowerCase();
    if (later.includes(word)) throw notYet(word, `use ${names.join(" or ")}`);
    return readChoice(value, names);
  });
}

export function notYet(what: string, fix = "remove it"): InputError {
  return new InputError(`${what} is not yet modelled, and would change the result`, fix);
}

export const text = scalar<string, string>("text", { type: "string" }, String);

export const name = scalar("a name", { type: ["string", "number"] }, (value) => {
  const trimmed = String(value).trim();
  if (trimmed !== "" && trimmed.length <= LIMITS.nameLength) return trimmed;
  throw new InputError(`${quote(trimmed)} cannot be a name`, `use 1 to ${LIMITS.nameLength} characters`);
});
