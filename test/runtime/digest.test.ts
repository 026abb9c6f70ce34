// The rule above the others: a scenario gives the same result however it is run.
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../dist/index.js";
import { oneHost, READER } from "../support/emulate.js";
import { randomScenario } from "../support/random-scenario.js";

const EXAMPLES = fileURLToPath(new URL("../../examples/", import.meta.url));
const WAYS = [2, 4].flatMap((workers) => ["host", "actor"].map((placement) => ({ workers, placement })));

async function expectSameEveryWay(scenario, options = {}) {
  const { engine: alone, ...expected } = await run(scenario, { ...options, workers: 1 });
  expect(alone).toMatchObject({ workers: 1, transport: "local", remote_messages: 0 });
  for (const way of WAYS) {
    const { engine, ...result } = await run(scenario, { ...options, ...way });
    expect(result).toEqual(expected);
    expect(engine.events).toBe(alone.events);
    expect(engine.workers).toBe(
      way.placement === "actor" ? way.workers : Math.min(way.workers, expected.hosts.length),
    );
    expect(engine.transport).toBe(engine.workers > 1 ? "port" : "local");
    expect(engine.remote_messages > 0).toBe(way.placement === "actor");
  }
}

const examples = readdirSync(EXAMPLES).filter(
  (name) => /\.(yaml|fio)$/.test(name) && !name.includes("profile."),
);

test.each(examples)("%s, on 1, 2 and 4 workers in both placements", async (name) => {
  await expectSameEveryWay(EXAMPLES + name, { duration: "10ms", set: ["warmup=0"] });
});

test("random scenarios, on 1, 2 and 4 workers in both placements", async () => {
  await fc.assert(
    fc.asyncProperty(randomScenario, (scenario) => expectSameEveryWay(scenario)),
    { seed: 2, numRuns: 8, endOnFailure: true },
  );
});

test.each(["lhp", "ehp"])(
  "%s past its epochs, with threads that move between workers",
  async (completion) => {
    const job = {
      ...READER,
      numjobs: 7,
      thinktime: 300,
      thinktime_spin: 300,
      rate_iops: 600,
      rate_process: "poisson",
    };
    const scenario = oneHost({ cpus: 4, completion, duration: "220ms", tenants: [job] });
    const [{ tenants, devices }] = (await run(scenario)).hosts;
    expect(tenants[0].nr_migrations).toBeGreaterThan(10);
    expect(devices[0].modes.pas).toBeGreaterThan(100);
    await expectSameEveryWay(scenario);
  },
);

test("another seed gives another digest", async () => {
  const digestOf = async (seed) => (await run(oneHost({ seed, duration: "1ms", tenants: [READER] }))).digest;
  expect(await digestOf(1)).not.toBe(await digestOf(2));
});

test("adding a tenant on another CPU and drive, or a host, leaves the others' draws alone", async () => {
  const first = {
    name: "first",
    jobs: [{ ...READER, cpus_allowed: 0, rate_iops: 9000, rate_process: "poisson" }],
  };
  const other = { name: "other", jobs: [{ ...READER, cpus_allowed: 1, device: "b" }] };
  const host = (name, tenants) => ({ name, cpus: 2, devices: [{ name: "a" }, { name: "b" }], tenants });
  const alone = await run({ duration: "20ms", hosts: [host("h", [first])] });
  const crowded = await run({ duration: "20ms", hosts: [host("g", [first]), host("h", [other, first])] });
  expect(crowded.hosts[1].tenants[1].read.total_ios).toBe(alone.hosts[0].tenants[0].read.total_ios);
  expect(crowded.hosts[0].tenants[0].read).not.toEqual(alone.hosts[0].tenants[0].read);
});
