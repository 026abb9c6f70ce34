/** Short ways to write a job and to see what the reader makes of it. */
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import {
  type FioReadOptions,
  type FioSection,
  readFioFile,
  resolveJobs,
} from "../../../src/scenario/fio/index.js";
import { InputError } from "../../../src/scenario/input-error.js";
import type { Job } from "../../../src/scenario/job.js";

export interface Reading {
  jobs: Job[];
  notices: string[];
}

/** Writes the files into a folder that lasts for the test, and returns the path of the first. */
export function save(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), "hostemu-fio-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, Object.keys(files)[0]);
}

export function readPath(path: string, options: Partial<FioReadOptions> = {}): Reading {
  const notices: string[] = [];
  const notice = (text: string) => notices.push(text);
  return { jobs: resolveJobs(readFioFile(path, { env: {}, ...options, notice }), { notice }), notices };
}

export function readText(text: string | Uint8Array, options: Partial<FioReadOptions> = {}): Reading {
  return readPath(save({ "job.fio": text }), options);
}

/** A section as a scenario gives it, from options with spaces between them. They count as lines from 1. */
export function section(options: string, name = "job"): FioSection {
  return {
    name,
    origin: { file: "inline" },
    options: (options.match(/\S+/g) ?? []).map((option, index) => {
      const [name, value] = option.split("=");
      return { name, value, origin: { file: "inline", line: index + 1 } };
    }),
  };
}

/** Jobs that are valid but for what `options` add to each. */
export function resolve(...options: string[]): Reading {
  const notices: string[] = [];
  const sections = options.map((added, index) => section(`direct=1 size=1g ${added}`, `job${index}`));
  return { jobs: resolveJobs(sections, { notice: (text) => notices.push(text) }), notices };
}

export function jobWith(options: string): Job {
  return resolve(options).jobs[0];
}

export function errorOf(action: () => unknown): InputError {
  try {
    action();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("the input was accepted");
}

export function withoutOrigins(jobs: readonly Job[]): Omit<Job, "origin">[] {
  return jobs.map(({ origin: _, ...job }) => job);
}
