/** The JSON Schemas that editors use, made from the schemas that check the files. No run loads this. */
import * as z from "zod/mini";
import { JOB_OPTIONS } from "../fio/index.js";
import { annotations } from "./fields.js";
import { profileSchema } from "./profile.js";
import { scenarioSchema } from "./scenario.js";

/** The text of each file under `schema/`, by name. */
export function jsonSchemaFiles(): Record<string, string> {
  const scenario = { title: "hostemu scenario", ...convert(scenarioSchema), $defs: jobDefinitions() };
  const profile = { title: "hostemu device profile", ...convert(profileSchema) };
  return {
    "scenario.schema.json": `${JSON.stringify(scenario, null, 2)}\n`,
    "profile.schema.json": `${JSON.stringify(profile, null, 2)}\n`,
  };
}

function convert(schema: z.ZodMiniType): object {
  return z.toJSONSchema(schema, { io: "input", unrepresentable: "any", metadata: annotations });
}

function jobDefinitions(): object {
  const options = JOB_OPTIONS.flatMap(({ name, aliases, description }) => [
    [name, { description, $ref: "#/$defs/option" }],
    ...aliases.map((alias) => [alias, { description: `The same as ${name}.`, $ref: "#/$defs/option" }]),
  ]);
  const fio = { description: "A fio job file. Other keys here override its options.", type: "string" };
  return {
    option: { type: ["string", "number", "boolean", "null", "array"], items: { type: ["string", "number"] } },
    job: { type: "object", properties: { fio, ...Object.fromEntries(options) }, additionalProperties: false },
  };
}
