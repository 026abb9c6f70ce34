/** Runs the built command as a user would, in a directory of its own that goes when the test ends. */
import { type ChildProcess, spawn } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const MAIN = fileURLToPath(new URL("../../dist/cli/main.js", import.meta.url));

/** 256 reads of 4 KiB. */
export const JOB_FILE = "[get]\nrw=randread\nsize=1m\ndirect=1\nioengine=pvsync2\n";
export const SCENARIO = `hosts:
  - name: node
    tenants:
      - name: db
        jobs:
          - {name: get, rw: randread, size: 1m, direct: 1, ioengine: pvsync2, hipri: 1}
`;

export interface Outcome {
  readonly code: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export class Workspace {
  readonly directory = mkdtempSync(join(tmpdir(), "hostemu-"));

  constructor(files: Readonly<Record<string, string>> = {}) {
    for (const [name, text] of Object.entries(files)) writeFileSync(this.path(name), text);
    onTestFinished(() => rmSync(this.directory, { recursive: true, force: true }));
  }

  path(name: string): string {
    return join(this.directory, name);
  }

  read(name: string): string {
    return readFileSync(this.path(name), "utf8");
  }

  files(): string[] {
    return readdirSync(this.directory).sort();
  }

  hostemu(...argv: string[]): Promise<Outcome> {
    return outcomeOf(this.start(process.execPath, [MAIN, ...argv]));
  }

  /** For pipes and redirections. In the script, `hostemu` is the command. */
  shell(script: string): Promise<Outcome> {
    const preamble = 'node=$0 main=$1; hostemu() { "$node" "$main" "$@"; }';
    return outcomeOf(this.start("sh", ["-c", `${preamble}\n${script}`, process.execPath, MAIN]));
  }

  start(program: string, argv: readonly string[]): ChildProcess {
    const child = spawn(program, argv, { cwd: this.directory, stdio: ["ignore", "pipe", "pipe"] });
    onTestFinished(() => void child.kill("SIGKILL"));
    return child;
  }
}

export function outcomeOf(child: ChildProcess): Promise<Outcome> {
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name]?.setEncoding("utf8").on("data", (chunk) => {
      text[name] += chunk;
    });
  }
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...text }));
  });
}
