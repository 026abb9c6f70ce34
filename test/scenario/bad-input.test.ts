import { expect, test } from "vitest";
import { loadScenario, type ScenarioInput } from "../../src/scenario/load.js";
import { JOB, refusal, TENANTS } from "./loading.js";

// Each puts the mistake on line 3.
const atTop = (line: string) => `hosts:\n  - ${TENANTS}\n${line}`;
const inHost = (line: string) => `hosts:\n  - ${TENANTS}\n    ${line}`;
const inTenant = (line: string) => `hosts:\n  - tenants:\n    - ${line}\n      jobs: [{${JOB}}]`;
const inJob = (option: string) => `hosts:\n  - cpus: 2\n    tenants: [{jobs: [{${JOB}, ${option}}]}]`;
const inQueue = (setting: string) => inHost(`devices: [{queue: {${setting}}}]`);
const inExpect = (keys: string) => atTop(`expect: [{${keys}}]`);

test.each([
  [atTop("duraton: 1s"), 'did you mean "duration"'],
  [atTop("version: 2\nlater: 1"), "version 2 is newer"],
  [atTop("duration: soon"), "not a time"],
  [atTop("duration: 1,5s"), "no commas"],
  [atTop("duration: 105d"), "2^53"],
  [atTop("duration: 100d\nwarmup: 100d"), "2^53"],
  [atTop("jobs: []"), "move it into a tenant"],
  [atTop("hosts: []"), "twice, first on line 1"],
  [atTop("seed: *nowhere"), "no anchor"],
  [atTop("seed: &self [*self]"), "no anchor"],
  [atTop("faults: [{kind: cpu-offline}]"), "not yet"],
  [atTop("// a comment\nseed: 1"), "with #"],
  [atTop("\tseed: 1"), "spaces, not tabs"],
  [`hosts: []\n---\nseed: 1`, "second YAML document"],
  [inHost("cpus: eight"), "not a whole number"],
  [inHost("cpus: 1000000"), "1 to 4,096"],
  [inHost("cpus: {cont: 4}"), 'did you mean "count"'],
  [inHost("cpus: {count: 4, nodes: [0-2]}"), "CPU 3 is in no node"],
  [inHost("cpus: {count: 4, siblings: [0-1, 1-2]}"), "listed twice"],
  [inHost("cpus: {nodes: [0, 1], siblings: [0-1]}"), "two nodes"],
  [inHost("count: 1e9"), "1 to 100,000"],
  [inHost("count: 1000\n    cpus: 4096"), "262,144"],
  [inHost("memory: 16"), "too small"],
  [inHost("cmdline: isolcpus=1"), "not yet"],
  [inHost("sysctl: {kernel.sched_latency_ns: 1}"), "not yet"],
  [inHost("sysctl: {vm.swapiness: 1}"), "vm.swappiness"],
  [inHost("swap: {device: sda}"), "no device"],
  [inHost("devices: {name: a}"), "expected a list"],
  [inHost("devices: [{name: a}, {name: a}]"), "two devices"],
  [inHost("devices: [{completion: dpass}]"), 'did you mean "dpas"'],
  [inHost("devices: [{profile: optane}]"), 'did you mean "optane-p5800x"'],
  [inHost("devices: [{profile: gone.yaml}]"), "no file"],
  [inQueue("pas_heat_up: 0.05"), "millionths, as in sysfs\n  fix: write 50000"],
  [inQueue("pas_min_dn: 200000"), "above pas_max_dn"],
  [inQueue("nr_requests: 65535"), "at most"],
  [inQueue("scheduler: bfq"), "not yet"],
  [inTenant("kind: vm"), "not yet"],
  [inTenant("vcpus: 2"), "not yet"],
  [inTenant("fio: gone.fio"), "no file"],
  [inTenant("cgroup: {io.max: 1}"), "not yet"],
  [inTenant("cgroup: {cpu.weight: 0}"), "1 to 10,000"],
  [inTenant("cgroup: {cpu.max: 50%}"), "QUOTA PERIOD"],
  [inTenant("cgroup: {cpu.max: 500 100000}"), "from 1,000"],
  [inTenant("cgroup: {memory.max: lots}"), "not a size"],
  [inJob("cpus_allowed: 2"), "names CPU 2"],
  [inJob("cpus_allowed: 0,1"), "put it in quotes"],
  [inJob("bs=4k"), "bs: 4k"],
  [inJob("bs: {read: 4k}"), "takes a value"],
  [inJob("io_dept: 4"), "iodepth"],
  [inJob("name: global"), "anchor"],
  [inJob("device: sdz"), "sdz"],
  [inExpect("metric: read.p99, below: 200"), "write 200ns, 200us"],
  [inExpect("metric: read.iops, above: 200us"), "not a number"],
  [inExpect("metric: read.iop, above: 1"), 'did you mean "read.iops"'],
  [inExpect("metric: p999, below: 1ms"), "p99.9"],
  [inExpect("metric: iops"), "no limit"],
  [inExpect("above: 1"), "`metric` is missing"],
  [inExpect("metric: iops, above: 1, tenant: db"), 'no tenant "db"'],
  ['{\n "hosts": [\n  {"cpus": true}\n ]\n}', "not a whole number"],
])("%j is refused at its line", (text, words) => {
  const error = refusal(text);
  expect(error.message).toContain(words);
  expect(error.origin).toEqual({ file: expect.stringMatching(/scenario.yaml$/), line: 3 });
  expect(error.fix).toBeTruthy();
});

const aliasBomb = Array.from(
  { length: 12 },
  (_, level) => `a${level}: &a${level} [${`${level ? `*a${level - 1}` : 1},`.repeat(9)}]`,
);

test.each([
  ["an empty file", "# nothing\n", "empty"],
  ["a list", "- 1\n- 2", "expected a map"],
  ["no hosts", "seed: 1", "`hosts` is missing"],
  ["no job", "hosts: [{}]", "no job to run"],
  [
    "a name that a copy has",
    `hosts: [{name: a, count: 2, ${TENANTS}}, {name: a-1}]`,
    'two hosts are named "a-1"',
  ],
  ["fio's result", 'note: a warning\n{\n  "fio version" : "fio-3.33",\n  "jobs" : []\n}', "result of fio"],
  ["a profile", "dies: {read: 5us}", "--profile"],
  ["a job file", "[job]\nsize=1m", "end in .fio"],
  ["an alias bomb", aliasBomb.join("\n"), "aliases"],
  ["endless brackets", `hosts: ${"[".repeat(4e6)}`, "nested"],
  ["an endless list", `hosts: [${"1,".repeat(2e6)}]`, "tokens"],
  ["aliased devices", `hosts: [&h {devices: [${"{},".repeat(200)}]}${", *h".repeat(200)}]`, "written out"],
  ["a huge file", "#".repeat(5e6), "larger than"],
])("%s is refused", (_, text, words) => {
  expect(refusal(text).message).toContain(words);
});

test("a message never carries a control character from the file", () => {
  expect(refusal(atTop('"\\e[2J\\x9b": 1')).problem).not.toMatch(/\p{Cc}/u);
});

test("an object that contains itself is refused", () => {
  const document: ScenarioInput = { hosts: [] };
  Object.assign(document, { hosts: [document] });
  expect(() => loadScenario({ document })).toThrow("contains itself");
});
