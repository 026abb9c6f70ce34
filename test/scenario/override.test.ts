import { expect, test } from "vitest";
import { FIO_GLOBALS, JOB, load, refusal } from "./loading.js";

const SCENARIO = `
duration: 2s
hosts:
  - name: node.a
    cpus: 4
    tenants:
      - {name: db, cgroup: &limits {cpu.weight: 50}, jobs: &jobs [{name: get, ${JOB}, bs: 8k}]}
      - {name: web, count: 2, cgroup: *limits, jobs: *jobs}
`;
const withSet = (...set: string[]) => load(SCENARIO, { set });

test("names stand for indices, and names and keys may hold dots", () => {
  const { host, document } = withSet(
    "hosts.node.a.tenants.db.cgroup.cpu.max=50000 100000",
    "hosts[0].sysctl.vm.swappiness=1",
  );
  expect(host.tenants[0].cpuMax).toEqual({ quotaNs: 50e6, periodNs: 100e6 });
  expect(document.hosts[0].sysctl).toEqual({ "vm.swappiness": "1" });
});

test("the other user of an anchor keeps its value", () => {
  const { tenants } = withSet(
    "hosts.0.tenants.db.cgroup.cpu.weight=9",
    "hosts.0.tenants.db.jobs.get.nice=3",
  ).host;
  expect(tenants.map(({ cpuWeight, jobs }) => [cpuWeight, jobs[0].nice])).toEqual([
    [9, 3],
    [50, 0],
    [50, 0],
  ]);
});

test("what a default stood for is made on the way", () => {
  const { host } = withSet(
    "hosts.0.devices.nvme0n1.profile.dies.per_channel=3",
    "hosts.0.devices.1.completion=int",
    "hosts.0.cpus.siblings=[0-1, 2-3]",
  );
  expect(host.devices).toMatchObject([
    { profile: { name: "optane-p5800x", dies: { per_channel: 3 } } },
    { name: "nvme1n1", completion: "int" },
  ]);
  expect(host.cpus).toMatchObject({
    count: 4,
    siblings: [
      [0, 1],
      [2, 3],
    ],
  });
});

test("* is every item, and an empty value removes", () => {
  const { scenario, host } = withSet(
    "hosts.0.tenants.*.jobs.*.blocksize=16k",
    "duration=",
    "hosts.0.tenants.db=",
  );
  expect(host.tenants.map(({ name, jobs }) => [name, jobs[0].bs[0].min])).toEqual([
    ["web-0", 16384],
    ["web-1", 16384],
  ]);
  expect(scenario.durationNs).toBeUndefined();
});

test("a job from a job file can be set, apart from its neighbours", () => {
  const files = {
    "s.yaml": "hosts: [{tenants: [{fio: j.fio}]}]",
    "j.fio": `${FIO_GLOBALS}numjobs=2\n[a]\n[b]`,
  };
  const { jobs } = load(files, { set: ["hosts.0.tenants.0.jobs.b.numjobs=8"] });
  expect(jobs.map(({ numjobs }) => numjobs)).toEqual([2, 8]);
});

test("flags win over the file, and --set over flags", () => {
  const set = ["hosts.0.devices.0.completion=int", "hosts.0.devices.1.name=sda"];
  const { scenario, host } = load(SCENARIO, { duration: "100ms", seed: 7, completion: "pas", set });
  expect(scenario).toMatchObject({ durationNs: 100e6, seed: 7 });
  expect(host.devices.map(({ completion }) => completion)).toEqual(["int", "pas"]);
});

test.each([
  ["hosts.0.cpus", "PATH=VALUE"],
  ["hosts.0.cpus=many", "not a whole number"],
  ["hosts.0.cpu=4", 'did you mean "cpus"'],
  ["hosts.5.cpus=4", "index below 1"],
  ["hosts.0.tenants.web-1.cgroup.cpu.weight=1", 'use "web"'],
  ["hosts.0.tenants.0.jobs.gte.bs=4k", 'did you mean "get"'],
  ["hosts.0.tenants.0.jobs.get.numjob=4", "numjobs"],
  ["duration.unit=s", "single value"],
  ["hosts.0.cpus={count: 4", "not valid YAML"],
  ["__proto__.polluted=1", "unknown key"],
  ["hosts.0.constructor.prototype.polluted=1", "unknown key"],
])("--set %s is refused by name", (flag, words) => {
  const error = refusal(SCENARIO, { set: [flag] });
  expect(error.origin).toEqual({ file: `--set ${flag.split("=")[0]}` });
  expect(error.message).toContain(words);
  expect({}).not.toHaveProperty("polluted");
});
