// Rewrites schema/*.json from the zod schemas. Run `npm run build` first, or name another build's folder.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const [, , folder] = process.argv;
const build = folder ? pathToFileURL(`${folder}/`) : new URL("../build/", import.meta.url);
const { jsonSchemaFiles } = await import(new URL("scenario/schema/json-schema.js", build).href);

for (const [name, text] of Object.entries(jsonSchemaFiles())) {
  writeFileSync(new URL(`../schema/${name}`, import.meta.url), text);
}
