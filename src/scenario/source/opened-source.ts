/**
 * Where a scenario comes from, and what has been read from there. One source can be loaded many times
 * with different options, yet a pipe can be read only once and a notice is worth giving only once.
 */
import { statSync } from "node:fs";
import { dirname, extname, parse } from "node:path";
import { treeFromValue } from "../document/from-value.js";
import { treeFromYaml } from "../document/from-yaml.js";
import { childOf, type Node } from "../document/tree.js";
import { type FioReadOptions, type FioSection, readFioArguments, readFioFile } from "../fio/index.js";
import { InputError, type Origin } from "../input-error.js";
import type { ScenarioInput } from "../schema/scenario.js";
import { displayName, readTextFile } from "../text.js";
import type { Notice } from "../wording.js";

export type Source =
  /** A scenario or a fio job file; `-` is standard input. */
  | { readonly file: string }
  | { readonly fioArguments: readonly string[] }
  /** `directory` is where its relative paths count from. */
  | { readonly document: ScenarioInput; readonly directory?: string };

export interface FioContent {
  readonly kind: "fio";
  readonly tenantName: string;
  readonly origin: Origin;
  readonly read: (options: FioReadOptions) => FioSection[];
}

export type Content = FioContent | { readonly kind: "scenario"; readonly tree: Node };

export class OpenedSource {
  readonly content: Content;
  private readonly readings = new Map<string, unknown>();
  private readonly said = new Set<string>();

  constructor(source: Source) {
    this.content = contentOf(source);
  }

  /** Reads something that the source refers to, the first time that it is asked for. */
  once<T>(key: readonly unknown[], read: () => T): T {
    const id = JSON.stringify(key);
    if (!this.readings.has(id)) this.readings.set(id, read());
    return this.readings.get(id) as T;
  }

  withoutRepeats(notice: Notice | undefined): Notice {
    return (message) => {
      if (!notice || this.said.has(message)) return;
      this.said.add(message);
      notice(message);
    };
  }
}

const SCENARIO_EXTENSIONS = [".yaml", ".yml", ".json"];
const FIO_EXTENSIONS = [".fio", ".ini", ".job"];

function contentOf(source: Source): Content {
  if ("document" in source) {
    return { kind: "scenario", tree: treeFromValue(source.document, { file: "scenario" }, source.directory) };
  }
  if ("fioArguments" in source) {
    const read = (options: FioReadOptions) => readFioArguments(source.fioArguments, options);
    return { kind: "fio", tenantName: "fio", origin: { file: "the command line" }, read };
  }
  return contentOfFile(source.file);
}

function contentOfFile(path: string): Content {
  const text = readTextFile(path);
  const origin = { file: displayName(path) };
  if (/(^|\{)[ \t]*"fio version"\s*:/m.test(text)) {
    throw new InputError(
      "this is a result of fio, not a job to run",
      "give the job file that fio ran",
      origin,
    );
  }
  const extension = extname(path).toLowerCase();
  const isRegular = isRegularFile(path);
  if (FIO_EXTENSIONS.includes(extension) || looksLikeFio(text)) {
    if (SCENARIO_EXTENSIONS.includes(extension)) {
      throw new InputError(
        `this looks like a fio job file, but its name ends in ${extension}`,
        "rename it to end in .fio",
        origin,
      );
    }
    const tenantName = (isRegular && parse(path).name.trim()) || "fio";
    return { kind: "fio", tenantName, origin, read: (options) => readFioFile(path, options, text) };
  }
  const tree = treeFromYaml(text, { ...origin, directory: isRegular ? dirname(path) : undefined });
  refuseOtherDocuments(tree);
  return { kind: "scenario", tree };
}

/** By the first line that says something: a [section], a `;` comment, an option or a command line. */
function looksLikeFio(text: string): boolean {
  const line = text.split("\n").find((candidate) => !/^\s*(#|$)/.test(candidate)) ?? "";
  return /^(\[[^[\]{"]+\]|;|\w+\s*=|include\s|(sudo\s+)?fio\s+-)/.test(line.trim());
}

function refuseOtherDocuments(tree: Node): void {
  const has = (key: string) => childOf(tree, key) !== undefined;
  if (has("digest") && has("virtual_ns")) {
    throw new InputError(
      "this is a result of hostemu, not a scenario",
      "give the scenario that was run",
      tree.origin,
    );
  }
  if (!has("hosts") && (has("controller") || has("dies"))) {
    throw new InputError(
      "this is a device profile, not a scenario",
      "give it to --profile, after a job file",
      tree.origin,
    );
  }
}

function isRegularFile(path: string): boolean {
  return path !== "-" && !/^\/dev\/(stdin$|fd\/)/.test(path) && statSync(path).isFile();
}
