/** Help, and what a mistake on the command line or in a file gets. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { JOB_FILE, MAIN, outcomeOf, SCENARIO, Workspace } from "./command.js";

test.each(["run", "fio", "check", "init", "validate"])("%s --help shows an example", async (command) => {
  const { code, stdout } = await new Workspace().hostemu(command, "--help");
  expect(code).toBe(0);
  expect(stdout).toMatch(new RegExp(`Examples?:\\n  hostemu ${command}`));
  expect(stdout).not.toMatch(/--html|--nats/);
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(await new Workspace().hostemu("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
});

test("--help lists no planned command, and loads no heavy library", async () => {
  const workspace = new Workspace({
    "hooks.mjs": `export function resolve(name, context, next) {
      if (/^(zod|yaml|piscina|xstate)/.test(name)) throw new Error("loaded " + name);
      return next(name, context);
    }`,
  });
  const help = await outcomeOf(
    workspace.start(process.execPath, ["--loader", "./hooks.mjs", MAIN, "--help"]),
  );
  expect(help.code).toBe(0);
  expect(help.stdout).toContain("Exit codes");
  expect(help.stdout).not.toContain("sweep");
});

test.each([
  ["", /Usage: hostemu/],
  ["rnu job.fio", /Did you mean run/],
  ["job.fio", /fix: write hostemu run job.fio/],
  ["fio", /--name=NAME/],
  ["run", /missing required argument/],
  ["run job.fio job.fio", /too many arguments/],
  ["run job.fio --profil x", /Did you mean --profile/],
  ["run job.fio --completion dpsa", /^--completion: .*\n {2}fix: did you mean "dpas"/],
  ["run job.fio --workers 1.5", /^--workers: /],
  ["run job.fio --workers 9999", /^host placement cannot use 9999 workers/],
  ["run job.fio --placement cpu", /^--placement: /],
  ["run job.fio --duration soon", /^--duration: /],
  ["run job.fio --html out.html", /^--html is not yet available/],
  ["sweep job.fio --vary seed=1,2", /^hostemu sweep is not yet available/],
  ["check job.fio --completion all", /^--completion: /],
  ["run missing.fio", /^there is no file missing.fio/],
  ["run bad.fio", /^bad.fio:6: .*\n {2}fix: .*iodepth/],
  ["check bad.yaml", /^bad.yaml:7: .*\n {2}fix: .*duration/],
  ["fio --name=x --size=1m --direct=1 --output-format=terse", /^--output-format: /],
  ["fio --name=x --size=1m --direct=1 --iodpeth=2", /did you mean --iodepth/],
  ["init minimum", /did you mean "minimal"/],
  ["validate --profile floppy", /floppy/],
])("`hostemu %s` exits with 2 and a message alone", async (line, message) => {
  const workspace = new Workspace({
    "job.fio": JOB_FILE,
    "bad.fio": `${JOB_FILE}io_dept=4\n`,
    "bad.yaml": `${SCENARIO}duraton: 1s\n`,
  });
  const { code, stdout, stderr } = await workspace.hostemu(...line.split(" ").filter(Boolean));
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
});
