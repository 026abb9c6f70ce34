/**
 * The bundled examples. The directory is the catalogue: a file's first line describes it, and a directory
 * of the same name holds the files that it needs.
 */
import { existsSync, lstatSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse } from "node:path";
import { InputError } from "../scenario/input-error.js";
import { quote, suggestAmong } from "../scenario/wording.js";
import { reasonOf } from "./streams.js";

const DIRECTORY = join(dirname(createRequire(import.meta.url).resolve("hostemu/package.json")), "examples");

export interface Example {
  readonly name: string;
  readonly description: string;
  /** The one to run comes first. */
  readonly files: readonly string[];
}

export function listExamples(): Example[] {
  const files = readdirSync(DIRECTORY).filter((file) => /\.(yaml|fio)$/.test(file));
  return files.sort().map((file) => {
    const { name } = parse(file);
    const [firstLine] = readFileSync(join(DIRECTORY, file), "utf8").split("\n", 1);
    const needed = existsSync(join(DIRECTORY, name)) ? readdirSync(join(DIRECTORY, name)) : [];
    const description = firstLine.replace(/^[#;]/, "").trim();
    return { name, description, files: [file, ...needed.map((other) => join(name, other))] };
  });
}

export function findExample(wanted: string): Example {
  const examples = listExamples();
  const example = examples.find(({ name, files }) => wanted === name || wanted === files[0]);
  if (example) return example;
  const names = examples.map(({ name }) => name);
  throw new InputError(`there is no example named ${quote(wanted)}`, suggestAmong(wanted, names));
}

/** Into the current directory. If any of its files is there already, none is written. */
export function writeExample({ files }: Example): void {
  try {
    const taken = files.find((file) => lstatSync(file, { throwIfNoEntry: false }));
    if (taken) throw new InputError(`${taken} already exists`, "move it away, or use another directory");
    for (const file of files) {
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, readFileSync(join(DIRECTORY, file)), { flag: "wx" });
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`cannot write ${files.join(" and ")}: ${reasonOf(error)}`, "use another directory");
  }
}
