import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { InputError } from "../../src/scenario/input-error.js";
import { type LoadedScenario, loadScenario, type ScenarioInput } from "../../src/scenario/load.js";
import { COMPLETION_METHODS } from "../../src/scenario/scenario.js";
import { formatSize, formatTime, parseSize, parseTime } from "../../src/scenario/units.js";
import { load, withoutOrigins } from "./loading.js";

const seed = 20_260_224;
const some = <Fields extends Record<string, fc.Arbitrary<unknown>>>(
  fields: Fields,
  requiredKeys: string[] = [],
) => fc.record(fields, { requiredKeys: requiredKeys as never[] });
const oneOf = fc.constantFrom;
const between = (min: number, max: number) => fc.integer({ min, max });
const time = between(0, 5e6).map((ns) => `${ns}ns`);
const name = fc.oneof(
  oneOf("010", "1e3", "true", "null", "a.b", "x: y", "#", '"'),
  fc.string({ unit: "binary" }).map((text) => `n${text.replaceAll("\uFFFD", "")}`),
);

const job = some(
  {
    rw: oneOf("read", "randrw", "write:4k"),
    size: oneOf("1m", "10MB", 65536),
    direct: oneOf<unknown>(1, true),
    bs: oneOf("4k", "8k,16k"),
    ioengine: oneOf("pvsync2", "io_uring", "psync"),
    hipri: fc.boolean(),
    numjobs: between(1, 3),
    cpus_allowed: oneOf<unknown>("0-1", [0, 3], 2),
    stonewall: fc.boolean(),
  },
  ["size", "direct"],
);
const serviceTime = fc.oneof(time, fc.record({ mean: time, cv: oneOf(0, 0.05, 1e-7) }));
const profile = some({
  name,
  capacity: between(1e9, 2e9),
  controller: some({ cores: between(1, 8), command: serviceTime }),
  dies: some({ read: serviceTime, partial_reads: some({ "1k": time, 2048: time }) }),
  link: some({ bandwidth: oneOf("3.4GB/s", "777MiB/s", 123_456_789) }),
});
const device = some({
  profile: fc.oneof(oneOf("hynix-p41"), profile),
  completion: oneOf(...COMPLETION_METHODS),
  poll_queues: between(0, 9),
  queue: some({ switch_param3: between(0, 99), read_ahead_kb: between(0, 256), io_poll: fc.boolean() }),
});
const tenant = some(
  {
    count: between(1, 3),
    cgroup: some({
      "cpu.weight.nice": between(-20, 19),
      "cpu.max": oneOf("max", "2000 5000"),
      "memory.max": oneOf("1G"),
    }),
    jobs: fc.array(job, { minLength: 1, maxLength: 2 }),
  },
  ["jobs"],
);
const host = some(
  {
    name,
    count: between(1, 3),
    cpus: oneOf<unknown>(4, { count: 6, siblings: ["4,5", [0, 2]] }, { nodes: ["2-3", "0-1"] }),
    memory: oneOf("1.5GiB", "999MB"),
    sysctl: some({ "vm.swappiness": between(0, 200) }),
    devices: fc.array(device, { minLength: 1, maxLength: 2 }),
    tenants: fc.array(tenant, { minLength: 1, maxLength: 2 }),
  },
  ["tenants"],
);
const documents = some(
  {
    seed: fc.maxSafeNat(),
    warmup: time,
    duration: oneOf<unknown>(2, "1.5ms"),
    hosts: fc.tuple(host),
    expect: oneOf([{ metric: "read.p99.9", below: "1ms", tenant: "tenant0" }]),
  },
  ["hosts"],
) as fc.Arbitrary<unknown> as fc.Arbitrary<ScenarioInput>;

test("times and sizes print exactly", () => {
  const round = fc
    .tuple(between(0, 9999), oneOf(1, 10, 1e3, 1e4, 1e7, 1e9, 1e11, 2 ** 10, 2 ** 30))
    .map(([a, b]) => a * b);
  fc.assert(
    fc.property(fc.oneof(fc.maxSafeNat(), round), (amount) => {
      expect([parseTime(formatTime(amount)), parseSize(formatSize(amount))]).toEqual([amount, amount]);
    }),
    { seed, numRuns: 2000 },
  );
});

test("the printed document loads to the same scenario, and prints the same", () => {
  fc.assert(
    fc.property(
      documents,
      oneOf<(value: unknown) => string>(stringify, JSON.stringify),
      (document, print) => {
        const first = loadScenario({ document });
        const second = load(print(first.document));
        expect(withoutOrigins(second.scenario)).toEqual(withoutOrigins(first.scenario));
        expect(second.document).toEqual(first.document);
      },
    ),
    { seed, numRuns: 100 },
  );
});

function expectLoadedOrRefused(attempt: () => LoadedScenario): void {
  let loaded: LoadedScenario;
  try {
    loaded = attempt();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.origin && error.fix, error.message).toBeTruthy();
    return;
  }
  expect(loaded.scenario.hosts.length).toBeGreaterThan(0);
}

function pathsIn(value: unknown): string[][] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [
    [key],
    ...pathsIn(child).map((path) => [key, ...path]),
  ]);
}

const strangeValue = fc.oneof(
  oneOf<unknown>(null, -1, 0, 0.5, 1e300, "", "__proto__", [], {}, [null], [[]], [{}]),
  fc.jsonValue({ maxDepth: 2 }),
);

test("any value in any place is loaded or refused, in the document or by --set", () => {
  fc.assert(
    fc.property(documents, fc.nat(), strangeValue, (original, pick, value) => {
      const document = JSON.parse(JSON.stringify(original));
      const paths = pathsIn(document);
      const path = paths[pick % paths.length];
      const set = [`${path.join(".")}=${JSON.stringify(value)}`];
      expectLoadedOrRefused(() => loadScenario({ document }, { set }));
      path.slice(0, -1).reduce((parent, key) => parent[key], document)[path[path.length - 1]] = value;
      expectLoadedOrRefused(() => loadScenario({ document }));
    }),
    { seed, numRuns: 500 },
  );
});

test("damaged text is loaded or refused", () => {
  const damage = oneOf(
    "",
    ...'\n\t:-[]{},"#&*!|>?%',
    "<<: ",
    "? ",
    "!!set ",
    "!!binary ",
    "&a ",
    "*a",
    "\n---\n",
  );
  fc.assert(
    fc.property(
      documents,
      fc.array(fc.tuple(fc.nat(), between(0, 4), damage), { minLength: 1, maxLength: 3 }),
      (document, edits) => {
        const text = edits.reduce((before, [pick, removed, added]) => {
          const at = pick % before.length;
          return before.slice(0, at) + added + before.slice(at + removed);
        }, stringify(document));
        expectLoadedOrRefused(() => load(text));
      },
    ),
    { seed, numRuns: 400 },
  );
});
