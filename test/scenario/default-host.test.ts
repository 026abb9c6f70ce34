import { execFileSync, spawn } from "node:child_process";
import { expect, test } from "vitest";
import { loadScenario, openSource } from "../../src/scenario/load.js";
import { COMPLETION_METHODS } from "../../src/scenario/scenario.js";
import { FIO_GLOBALS, load, refusal, writeFiles } from "./loading.js";

const jobFile = (sections: string) => ({ "db.fio": FIO_GLOBALS + sections });

test.each([
  ["a CPU for each thread", "[a]\nnumjobs=3\n[b]\nnumjobs=2", 5],
  ["those of its largest stonewall group", "[a]\nnumjobs=3\n[b]\nstonewall\nnumjobs=2\n[c]\nnumjobs=2", 4],
  ["only the CPUs named, if every job names some", "[a]\nnumjobs=32\ncpus_allowed=0-3", 4],
  ["every CPU that is named", "[a]\ncpus_allowed=9\n[b]", 10],
  ["no more than 256 unasked", "[a]\nnumjobs=1000", 256],
])("the default host has %s", (_, sections, count) => {
  expect(load(jobFile(sections)).host.cpus.count).toBe(count);
});

test("the tenant is named after the file, and the devices after the jobs' drives", () => {
  const sections = "[a]\nfilename=/dev/nvme2n1:/dev/sdb\n[b]\nfilename=/dev/nvme2n1";
  const { host } = load(jobFile(sections), { profile: "hynix-p41" });
  expect(host.tenants[0].name).toBe("db");
  expect(host.devices.map(({ name, profile }) => [name, profile.name])).toEqual([
    ["nvme2n1", "hynix-p41"],
    ["sdb", "hynix-p41"],
  ]);
});

test("a command line is a tenant named fio", () => {
  const fioArguments = ["--name=x", "--size=1m", "--direct=1", "--numjobs=2"];
  const [host] = loadScenario({ fioArguments }).scenario.hosts;
  expect(host).toMatchObject({ cpus: { count: 2 }, tenants: [{ name: "fio", jobs: [{ name: "x" }] }] });
});

test("a job file is known by its content, and --section picks from it", () => {
  const { jobs } = load({ "jobs.txt": `# two jobs\n${FIO_GLOBALS}[a]\n[b]` }, { sections: ["b"] });
  expect(jobs.map(({ name }) => name)).toEqual(["b"]);
});

test("--completion turns hipri on where the engine can poll, and explains the rest", () => {
  const { jobs, notices } = load(jobFile("[a]\nioengine=io_uring\n[b]\nioengine=psync"), {
    completion: "dpas",
  });
  expect(jobs.map(({ hipri }) => hipri)).toEqual([true, false]);
  expect(notices).toEqual([
    expect.stringMatching(/no effect on b: ioengine=psync cannot poll.*pvsync2/),
    expect.stringContaining("turned hipri on for a"),
  ]);
});

test("--set reaches the host, and comes before $ncpus and --completion", () => {
  const set = [
    "hosts.0.devices.0.queue.switch_param3=30",
    "hosts.0.tenants.db.jobs.a.ioengine=pvsync2",
    "hosts.0.cpus=4",
  ];
  const { device, jobs } = load(jobFile("[a]\nnumjobs=$ncpus"), { set, completion: "pas" });
  expect(device.queue.switch_param3).toBe(30);
  expect(jobs[0]).toMatchObject({ numjobs: 4, hipri: true });
});

test("a CPU that does not exist is an error at the line that names it", () => {
  const error = refusal(jobFile("cpus_allowed=0-7\n[a]"), { set: ["hosts.0.cpus=4"] });
  expect(error.message).toMatch(/db.fio:5: job "a" names CPU 7, but the host has CPUs 0-3/);
});

test("a pipe serves six loads, with each notice once", () => {
  const file = writeFiles(jobFile("[a]\nioengine=pvsync2"));
  const pipe = `${file}.pipe`;
  execFileSync("mkfifo", [pipe]);
  spawn("cp", [file, pipe]);
  const source = openSource({ file: pipe });
  const notices: string[] = [];
  for (const completion of COMPLETION_METHODS) {
    const [host] = loadScenario(source, { completion, notice: (notice) => notices.push(notice) }).scenario
      .hosts;
    expect(host.devices[0].completion).toBe(completion);
    expect(host.tenants[0].jobs[0]).toMatchObject({ hipri: true, origin: { file: pipe, line: 5 } });
  }
  expect(notices).toHaveLength(1);
});
