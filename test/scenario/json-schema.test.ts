import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { jsonSchemaFiles } from "../../src/scenario/schema/json-schema.js";

test.each(Object.entries(jsonSchemaFiles()))("schema/%s is current", (name, text) => {
  const committed = readFileSync(new URL(`../../schema/${name}`, import.meta.url), "utf8");
  expect(JSON.parse(committed), "run `npm run build && node scripts/write-schemas.mjs`").toEqual(
    JSON.parse(text),
  );
});

test("an editor learns what is required, and fio's options", () => {
  const schema = JSON.parse(jsonSchemaFiles()["scenario.schema.json"]);
  expect(schema).toMatchObject({ required: ["hosts"], additionalProperties: false });
  expect(Object.keys(schema.$defs.job.properties)).toEqual(
    expect.arrayContaining(["rw", "readwrite", "hipri", "fio"]),
  );
});
