import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const SOURCE = fileURLToPath(new URL("../src", import.meta.url));
const LAYERS = [
  "cli",
  "index.ts",
  "experiments",
  "report",
  "telemetry",
  "runtime",
  "model",
  "scenario",
  "engine",
];

const layerOf = (path) => path.split(sep)[0].replace(/\.js$/, ".ts");

const files = readdirSync(SOURCE, { recursive: true })
  .filter((path) => path.endsWith(".ts"))
  .map((path) => ({ path, text: readFileSync(join(SOURCE, path), "utf8") }));

const importsOf = ({ text }) =>
  [...text.matchAll(/(?:\bfrom |^import |\bimport\()"([^"]+)"/gm)].map((match) => match[1]);

function upwardImports(file) {
  return importsOf(file)
    .filter((name) => name.startsWith("."))
    .map((name) => relative(SOURCE, join(SOURCE, dirname(file.path), name)))
    .filter((target) => LAYERS.indexOf(layerOf(target)) < LAYERS.indexOf(layerOf(file.path)))
    .map((target) => `${file.path} imports ${target}`);
}

test("imports point down the layers", () => {
  expect(files.map(({ path }) => layerOf(path)).filter((layer) => !LAYERS.includes(layer))).toEqual([]);
  expect(files.flatMap(upwardImports)).toEqual([]);
});

test("the check sees an import against the grain", () => {
  const text =
    'import { a } from "../model/a.js";\nawait import("../cli/b.js");\nimport { c } from "./c.js";';
  expect(upwardImports({ path: join("engine", "x.ts"), text })).toHaveLength(2);
});

test("the model knows no thread, socket, file, clock or Math.random", () => {
  const model = files.filter(({ path }) => layerOf(path) === "model");
  expect(new Set(model.flatMap(importsOf).filter((name) => !name.startsWith(".")))).toEqual(
    new Set(["xstate"]),
  );
  const impure = /Math\.random\(|\bDate\b|\bperformance\.now|\bprocess\.\w|\bsetTimeout\(/;
  expect(model.filter(({ text }) => impure.test(text)).map(({ path }) => path)).toEqual([]);
});
