/** Loads scenarios from scratch files, as a user would, for the tests of the scenario reader. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { InputError } from "../../src/scenario/input-error.js";
import { type LoadOptions, loadScenario } from "../../src/scenario/load.js";

export type Files = Record<string, string | Uint8Array>;

/** The options that every job needs, for a flow map. */
export const JOB = "rw: randread, size: 1m, direct: 1";
export const TENANTS = `tenants: [{jobs: [{${JOB}}]}]`;
export const FIO_GLOBALS = "[global]\nrw=randread\nsize=1m\ndirect=1\n";

/** Returns the path of the first. They last until the test ends. */
export function writeFiles(files: Files): string {
  const directory = mkdtempSync(join(tmpdir(), "hostemu-test-"));
  onTestFinished(() => rmSync(directory, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(directory, name)), { recursive: true });
    writeFileSync(join(directory, name), content);
  }
  return join(directory, Object.keys(files)[0]);
}

/** Text alone is a YAML scenario. */
export function load(input: string | Files, options: LoadOptions = {}) {
  const file = writeFiles(typeof input === "string" ? { "scenario.yaml": input } : input);
  const notices: string[] = [];
  const loaded = loadScenario({ file }, { ...options, notice: (notice) => notices.push(notice) });
  const [host] = loaded.scenario.hosts;
  return { ...loaded, notices, host, device: host.devices[0], jobs: host.tenants[0].jobs };
}

export function refusal(input: string | Files, options: LoadOptions = {}): InputError {
  try {
    load(input, options);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was accepted");
}

export function withoutOrigins(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (key, field) => (key === "origin" ? undefined : field)));
}
