/** Where `--json` may write, and that neither a signal nor a reader that leaves spoils an output. */
import { once } from "node:events";
import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { JOB_FILE, MAIN, outcomeOf, SCENARIO, Workspace } from "./command.js";

/** No test could wait for its end. */
const ENDLESS = `${JOB_FILE}time_based\nruntime=24h\n`;
/** Its JSON is many times what a pipe holds. */
const MANY_JOBS = `${JOB_FILE}numjobs=200\nnumber_ios=1\n`;

test.each([
  ["missing/out.json", "no such file or directory"],
  [".", "names a directory"],
  ["", "name is empty"],
  ["job.txt", "is an input"],
  ["link.json", "is an input"],
  ["other.yaml", "looks like an input"],
])("--json '%s' is refused before the run", async (path, problem) => {
  const workspace = new Workspace({ "job.txt": ENDLESS, "other.yaml": SCENARIO });
  symlinkSync("job.txt", workspace.path("link.json"));
  const { code, stderr } = await workspace.hostemu("run", "job.txt", "--json", path);
  expect(code).toBe(2);
  expect(stderr).toContain(problem);
  expect(workspace.read("job.txt")).toBe(ENDLESS);
  expect(workspace.files()).toEqual(["job.txt", "link.json", "other.yaml"]);
});

test("a link is followed, even to a new file, and a replaced file keeps its permissions", async () => {
  const workspace = new Workspace({ "job.fio": JOB_FILE });
  symlinkSync("real.json", workspace.path("link.json"));
  await workspace.hostemu("run", "job.fio", "--json", "link.json");
  chmodSync(workspace.path("real.json"), 0o600);
  await workspace.hostemu("run", "job.fio", "--json", "link.json", "--seed", "2");
  expect(lstatSync(workspace.path("link.json")).isSymbolicLink()).toBe(true);
  expect(JSON.parse(workspace.read("real.json")).seed).toBe(2);
  expect(statSync(workspace.path("real.json")).mode & 0o777).toBe(0o600);
  expect(workspace.files()).toEqual(["job.fio", "link.json", "real.json"]);
});

test("a named pipe is written, not replaced", async () => {
  const workspace = new Workspace({ "job.fio": JOB_FILE });
  await workspace.shell("mkfifo pipe; cat pipe > out.json & hostemu run job.fio --json pipe; wait");
  expect(lstatSync(workspace.path("pipe")).isFIFO()).toBe(true);
  expect(JSON.parse(workspace.read("out.json")).version).toBe(1);
});

test("/dev/stdout carries the JSON alone, and is appended to where the shell asks for that", async () => {
  const workspace = new Workspace({ "job.fio": JOB_FILE, log: "1," });
  await workspace.shell("hostemu run job.fio --json /dev/stdout >> log");
  expect(JSON.parse(`[${workspace.read("log")}]`)).toMatchObject([1, { version: 1 }]);
});

test("a slow reader gets all of a large result, and one that leaves causes no error", async () => {
  const workspace = new Workspace({ "job.fio": MANY_JOBS });
  const slow = await workspace.shell(
    "hostemu run job.fio --json - | (read first; sleep 1; echo $first; cat)",
  );
  expect(JSON.parse(slow.stdout).jobs).toHaveLength(200);
  const early = await workspace.shell("(hostemu run job.fio --json -; echo $? >&2) | head -n 1");
  expect(early).toMatchObject({ stdout: "{\n", stderr: "0\n" });
});

/** Loaded before the command. The bar is the only sign that a run is under way, and it needs a terminal. */
const AS_ON_A_TERMINAL = 'data:text/javascript,process.stderr.isTTY = true; process.env.TERM = "xterm"';

test.each([
  ["SIGINT", 130, "--workers 1"],
  ["SIGINT", 130, "--workers 2 --placement actor"],
  ["SIGTERM", 143, "--workers 2 --completion all"],
] as const)("%s exits with %i and leaves the old result alone (%s)", async (signal, exitCode, flags) => {
  const workspace = new Workspace({ "job.fio": `${ENDLESS}hipri\n`, "out.json": "old" });
  const argv = ["--import", AS_ON_A_TERMINAL, MAIN, "run", "job.fio", "--json=out.json", ...flags.split(" ")];
  const child = workspace.start(process.execPath, argv);
  const outcome = outcomeOf(child);
  await once(child.stderr ?? child, "data");
  child.kill(signal);
  const { code, stdout, stderr } = await outcome;
  expect({ code, stdout }).toEqual({ code: exitCode, stdout: "" });
  expect(stderr).toContain("0%");
  expect(stderr).toContain(`\r\x1b[Kstopped by ${signal}`);
  expect(workspace.files()).toEqual(["job.fio", "out.json"]);
  expect(workspace.read("out.json")).toBe("old");
});
