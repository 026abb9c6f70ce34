import { describe, expect, test } from "vitest";
import { loadScenario } from "../../src/scenario/load.js";
import { FIO_GLOBALS, JOB, load, refusal, TENANTS, withoutOrigins } from "./loading.js";

const withHost = (keys: string) => `hosts: [{${keys}, ${TENANTS}}]`;
const withJob = (options: string) => `hosts: [{tenants: [{jobs: [{${JOB}, ${options}}]}]}]`;
const withCgroup = (files: string) => `hosts: [{tenants: [{cgroup: {${files}}, jobs: [{${JOB}}]}]}]`;

describe("defaults", () => {
  test("a job is all that a scenario needs", () => {
    const { scenario, host, device, jobs, notices } = load(`hosts: [{${TENANTS}}]`);
    expect(scenario).toMatchObject({ seed: 1, warmupNs: 0, expect: [] });
    expect(scenario).not.toHaveProperty("durationNs");
    expect(host).toMatchObject({ name: "host0", cpus: { count: 1 }, memoryBytes: 2 ** 34 });
    expect(host.tenants).toMatchObject([{ name: "tenant0", cpuWeight: 100 }]);
    expect(device).toMatchObject({ name: "nvme0n1", completion: "cp", profile: { name: "optane-p5800x" } });
    expect(jobs[0].name).toBe("job0");
    expect(notices).toEqual([]);
  });

  test("queue settings start as in the DPAS kernel", () => {
    const { device } = load(withHost("cpus: 6"));
    expect(device).toMatchObject({ queues: 6, pollQueues: 6 });
    expect(device.queue).toEqual({
      nr_requests: device.profile.queue_depth,
      io_poll: 1,
      io_poll_delay: 0,
      pas_d_init: 100,
      pas_up_init: 10_000,
      pas_dn_init: 100_000,
      pas_adaptive_enabled: 1,
      pas_heat_up: 50_000,
      pas_cool_dn: 100_000,
      pas_min_dn: 10_000,
      pas_max_dn: 100_000,
      switch_param1: 0,
      switch_param2: 10,
      switch_param3: 10,
      switch_param4: 1,
      switch_param5: 100,
      switch_param6: 1000,
      switch_param7: 10_000,
    });
  });

  test("a device has no more queues than CPUs", () => {
    const { device, notices } = load(withHost("cpus: 2, devices: [{queues: 8, poll_queues: 1}]"));
    expect(device).toMatchObject({ queues: 2, pollQueues: 1 });
    expect(notices).toEqual([expect.stringContaining("queues is 2")]);
  });
});

test("count makes numbered copies that share their parts", () => {
  const { hosts } = load(
    `hosts: [{name: node, count: 1000, tenants: [{name: db, count: 2, jobs: [{${JOB}}]}]}]`,
  ).scenario;
  expect(hosts.at(-1)?.name).toBe("node-999");
  expect(hosts[0].tenants.map(({ name }) => name)).toEqual(["db-0", "db-1"]);
  expect(hosts[0].cpus.count).toBe(2);
  expect(hosts[1].tenants).toBe(hosts[0].tenants);
  expect(hosts[1].devices).toBe(hosts[0].devices);
});

test("a CPU that has no sibling is a core of its own", () => {
  expect(load(withHost("cpus: {nodes: [0-1, [2, 3]], siblings: [2-3]}")).host.cpus).toEqual({
    count: 4,
    nodes: [
      [0, 1],
      [2, 3],
    ],
    siblings: [[0], [1], [2, 3]],
  });
});

test.each([
  ["cpu.max: max", 100, undefined],
  ["cpu.max: max 50000", 100, undefined],
  ["cpu.max: 20000", 100, { quotaNs: 20e6, periodNs: 100e6 }],
  ["cpu.max: 5000 10000, cpu.weight: 7", 7, { quotaNs: 5e6, periodNs: 10e6 }],
  ["cpu.weight.nice: -20", 8668, undefined],
  ["cpu.weight.nice: 19", 1, undefined],
])("cgroup {%s}", (files, weight, max) => {
  const [{ cpuWeight, cpuMax }] = load(withCgroup(files)).host.tenants;
  expect([cpuWeight, cpuMax]).toEqual([weight, max]);
});

describe("jobs", () => {
  test.each([
    ["cpus_allowed: 0-3", { cpus_allowed: [0, 1, 2, 3] }],
    ['cpus_allowed: "0,2"', { cpus_allowed: [0, 2] }],
    ["cpus_allowed: [0, 2-3]", { cpus_allowed: [0, 2, 3] }],
    ["percentile_list: 50:99.9", { percentile_list: [50, 99.9] }],
    ["percentile_list: [50, 99.9]", { percentile_list: [50, 99.9] }],
    ["offset: 0x1000", { offset: { bytes: 4096 } }],
    ["name: 010", { name: "010" }],
    ["name: 1e3", { name: "1e3" }],
    ["name: true", { name: "true" }],
    ["numjobs: 4.0", { numjobs: 4 }],
    ["randseed: 9007199254740993", { randseed: "9007199254740993" }],
    ["ioengine: pvsync2, hipri: ", { hipri: true }],
    ["ioengine: pvsync2, hipri: False", { hipri: false }],
    ["io_size: 1MB", { io_size: { bytes: 2 ** 20 } }],
  ])("{%s} means what it does to fio", (options, job) => {
    expect(load(withJob(options)).jobs[0]).toMatchObject(job);
  });

  test("job files are found from the scenario, and read for its host", () => {
    const { jobs } = load({
      "in/s.yaml": `hosts: [{cpus: 3, tenants: [{fio: a.fio, jobs: [{${JOB}}, {fio: ../b.fio, nice: 5}]}]}]`,
      "in/a.fio": `${FIO_GLOBALS}[a]\nnumjobs=$ncpus`,
      "b.fio": `${FIO_GLOBALS}[b]\nnice=1\n[c]`,
    });
    expect(jobs).toMatchObject([
      { name: "a", numjobs: 3 },
      { name: "job1" },
      { name: "b", nice: 5 },
      { name: "c", nice: 5 },
    ]);
  });

  test("anchors and merge keys share options", () => {
    const { jobs } = load(`hosts: [{tenants: [{jobs: [&a {${JOB}, nice: 1}, {nice: 2, <<: *a}]}]}]`);
    expect(jobs).toMatchObject([{ nice: 1 }, { nice: 2, rw: "randread" }]);
  });

  test("a time_based job needs a runtime or a duration", () => {
    expect(refusal(withJob("time_based: 1")).fix).toContain("--duration");
    expect(load(withJob("time_based: 1"), { duration: "1.5" }).scenario.durationNs).toBe(1.5e9);
  });
});

describe("expect", () => {
  const hosts = `hosts: [{name: n, count: 2, tenants: [{name: a, jobs: [{${JOB}}]}, {name: b, count: 2, jobs: [{${JOB}}]}]}]`;
  const claim = (keys: string) => load(`${hosts}\nexpect: [{${keys}}]`).scenario.expect[0];

  test.each([
    ["write.p99.9", "200µs", { kind: "percentile", direction: "write", percentile: 99.9 }, 200_000],
    ["iops", "1.5M", { kind: "iops", direction: "all" }, 1.5e6],
    ["read.bw_bytes", "2GB/s", { kind: "bw_bytes", direction: "read" }, 2e9],
    ["read.lat_ns.mean", "9000", { kind: "lat_ns.mean", direction: "read" }, 9000],
    ["cpu", "50%", { kind: "cpu" }, 50],
  ])("%s below %s", (text, limit, metric, below) => {
    expect(claim(`metric: ${text}, below: ${limit}`)).toMatchObject({ metric: { text, ...metric }, below });
  });

  test("a name stands for all its copies, and a copy's for itself", () => {
    const subjects = (keys: string) => claim(`metric: iops, above: 1, ${keys}`).subjects.map(Object.values);
    expect(subjects("tenant: b")).toEqual([
      [0, 1],
      [0, 2],
      [1, 1],
      [1, 2],
    ]);
    expect(subjects("tenant: b-1, host: n-1")).toEqual([[1, 2]]);
  });
});

describe("notices", () => {
  test("keys with no effect are named once", () => {
    const host = `{memory: 1GiB, arch: x86_64, sysctl: {vm.swappiness: 1}, reclaim: mglru, ${TENANTS}}`;
    expect(load(`hosts: [${host}, ${host}]`).notices).toEqual([
      expect.stringMatching(/: vm.swappiness, reclaim$/),
    ]);
  });

  test("--completion leaves a scenario's jobs as written, and says when it is idle", () => {
    const { jobs, device, notices } = load(withJob("ioengine: pvsync2"), { completion: "pas" });
    expect([device.completion, jobs[0].hipri]).toEqual(["pas", false]);
    expect(notices).toEqual([expect.stringContaining("no job is hipri")]);
  });

  test.each(["poll_queues=0", "queue.io_poll=0"])("hipri meets %s", (setting) => {
    const { notices } = load(withJob("ioengine: pvsync2, hipri: 1"), {
      set: [`hosts.0.devices.0.${setting}`],
    });
    expect(notices).toEqual([expect.stringContaining("completes by interrupt")]);
  });
});

test("however a scenario is saved or handed over, it is the same", () => {
  const document = {
    hosts: [{ name: 'a."b"\n', tenants: [{ jobs: [{ rw: "randread", size: "1m", direct: true }] }] }],
  };
  const json = JSON.stringify(document, null, "\t");
  const expected = withoutOrigins(loadScenario({ document }).scenario);
  expect(expected).toMatchObject({ hosts: [{ name: 'a."b"' }] });
  const saved = [
    json,
    `\uFEFF${json.replaceAll("\n", "\r\n")}`,
    Buffer.from(`\uFEFF${json}`, "utf16le"),
    `---\n${json}\n---\n`,
  ];
  for (const content of saved) expect(withoutOrigins(load({ scenario: content }).scenario)).toEqual(expected);
  expect(load(withHost("devices: [{completion: DPAS, profile: Hynix-P41}]")).device.completion).toBe("dpas");
});
