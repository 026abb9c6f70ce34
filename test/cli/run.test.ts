/** `run` and `fio`: their flags, their answers and their exit codes. */
import type { Comparison, Result } from "hostemu";
import { expect, test } from "vitest";
import { JOB_FILE, SCENARIO, Workspace } from "./command.js";

const FIO_ARGUMENTS = ["--name=get", "--rw", "randread", "-size=1m", "--direct=1", "--ioengine=pvsync2"];
const FAILING = `${SCENARIO}expect:\n  - {tenant: db, metric: read.p99, below: 1ns}\n`;

test("a run prints a plain table, and its notices go to standard error", async () => {
  const workspace = new Workspace({ "db.fio": JOB_FILE });
  const { code, stdout, stderr } = await workspace.hostemu("run", "db.fio", "--completion", "cp");
  expect(code).toBe(0);
  expect(stdout).toMatch(/^db +read /m);
  expect(stdout).toMatch(/^nvme0n1 +optane-p5800x +cp +256 +- +100% /m);
  expect(stdout).not.toContain("\x1b");
  expect(stderr).toMatch(/^note: --completion turned hipri on[^\r]*\n$/);
  expect((await workspace.hostemu("run", "db.fio", "--completion", "cp", "--quiet")).stderr).toBe("");
});

test("each flag reaches the scenario, which may come from standard input", async () => {
  const workspace = new Workspace({ "db.fio": `${JOB_FILE}time_based\nruntime=1h\n[other]\nsize=1m\n` });
  const { stdout } = await workspace.shell(`hostemu run - --json - --section get --duration 3ms --seed 7 \
    --profile hynix-p41 --completion pas --set hosts.0.cpus=3 --set hosts.0.name=box \
    --workers 2 --placement actor < db.fio`);
  expect(JSON.parse(stdout)).toMatchObject({
    seed: 7,
    virtual_ns: 3e6,
    engine: { workers: 2, transport: "port" },
    jobs: [{ jobname: "get" }],
    hosts: [{ name: "box", cpus: 3, devices: [{ profile: "hynix-p41", completion: "pas" }] }],
  });
});

test("workers that the run cannot use get a notice", async () => {
  const { stderr } = await new Workspace({ "s.yaml": SCENARIO }).hostemu("run", "s.yaml", "--workers", "4");
  expect(stderr).toMatch(/using 1 of the 4 workers.*each host/);
});

test("a failed expectation exits with 1, after the result is printed and written", async () => {
  const workspace = new Workspace({ "s.yaml": FAILING });
  const { code, stdout } = await workspace.hostemu("run", "s.yaml", "--json", "out.json");
  expect(code).toBe(1);
  expect(stdout).toMatch(/db +read.p99 < 1 ns .* FAILED/);
  expect(JSON.parse(workspace.read("out.json")).expect).toMatchObject([{ held: false }]);
});

test("--completion all gives each method the result of its own run, and exits with 0", async () => {
  const workspace = new Workspace({ "s.yaml": FAILING });
  const { code, stdout } = await workspace.hostemu("run", "s.yaml", "--completion=all", "--json=all.json");
  const { comparison }: Comparison = JSON.parse(workspace.read("all.json"));
  const alone = await workspace.hostemu("run", "s.yaml", "--completion=pas", "--json=-");
  expect(code).toBe(0);
  expect(comparison.map(({ completion }) => completion)).toEqual(["int", "cp", "lhp", "ehp", "pas", "dpas"]);
  expect(comparison[4].result.digest).toBe(JSON.parse(alone.stdout).digest);
  expect(stdout).toMatch(/^db +int +\S+ +1\.00× /m);
  expect(stdout.match(/FAILED/g)).toHaveLength(6);
});

test("a comparison of jobs that cannot poll says once why the methods are alike", async () => {
  const argv = ["--name=get", "--size=1m", "--direct=1", "--completion", "all", "--workers", "1"];
  const { stdout, stderr } = await new Workspace().hostemu("fio", ...argv);
  expect(stderr.match(/psync cannot poll/g)).toHaveLength(1);
  expect(stdout.match(/1\.00×/g)).toHaveLength(6);
});

test("fio's arguments, with ours among them, run as the same job file does", async () => {
  const workspace = new Workspace({ "fio.fio": JOB_FILE });
  const ours = ["--profile", "hynix-p41", "--completion=dpas", "--json", "-"];
  const fromFile = await workspace.hostemu("run", "fio.fio", ...ours);
  const mixed = await workspace.hostemu("fio", FIO_ARGUMENTS[0], ...ours, ...FIO_ARGUMENTS.slice(1));
  const result: Result = JSON.parse(mixed.stdout);
  expect(result.jobs[0].read.total_ios).toBe(256);
  expect(result.digest).toBe(JSON.parse(fromFile.stdout).digest);
});

test("fio's --output-format and --output choose the report and its place", async () => {
  const workspace = new Workspace();
  const printed = await workspace.hostemu("fio", "--output-format=json+", ...FIO_ARGUMENTS);
  expect(JSON.parse(printed.stdout).jobs[0].jobname).toBe("get");

  const silent = { code: 0, stdout: "", stderr: "" };
  expect(await workspace.hostemu("fio", ...FIO_ARGUMENTS, "-o", "out.txt")).toEqual(silent);
  expect(workspace.read("out.txt")).toMatch(/^tenant +I\/O +IOPS/);
  const asJson = ["--output-format", "json", "--output=out.json"];
  expect(await workspace.hostemu("fio", ...FIO_ARGUMENTS, ...asJson)).toEqual(silent);
  expect(JSON.parse(workspace.read("out.json")).jobs[0].read.io_bytes).toBe(2 ** 20);
});

test("validate prints the rows that were asked for, and its exit code is its verdict", async () => {
  const workspace = new Workspace();
  const filters = ["--profile", "hynix-p41", "--completion", "cp"];
  const { code, stdout } = await workspace.hostemu("validate", ...filters, "--json", "out.json");
  const { rows, passed } = JSON.parse(workspace.read("out.json"));
  expect(code).toBe(passed ? 0 : 1);
  expect(stdout.match(/^cp +drive /gm)).toHaveLength(rows.length);
  expect(stdout).toContain("used to fit the drive's profile");
  expect(stdout).toMatch(/^mean IOPS error +[\d.]+% +2% /m);
});
