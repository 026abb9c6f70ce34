import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../../dist/index.js";
import { randomScenario } from "../support/random-scenario.js";

const sum = (items, count) => items.reduce((total, item) => total + count(item), 0);

test("on random scenarios every job ends, every I/O ends once, and no CPU time is made up", async () => {
  await fc.assert(
    fc.asyncProperty(randomScenario, async (scenario) => {
      const result = await run(scenario, { workers: 1 });
      for (const [index, { tenants, devices, cpus }] of result.hosts.entries()) {
        const jobs = scenario.hosts[index].tenants.flatMap(({ jobs }) => jobs);
        const ios = sum(jobs, ({ numjobs, number_ios }) => numjobs * number_ios);
        expect(tenants.filter(({ state }) => state !== "done")).toEqual([]);
        expect(sum(tenants, ({ mixed }) => mixed.total_ios)).toBe(ios);
        expect(sum(devices, ({ stat }) => stat.read_ios + stat.write_ios)).toBe(ios);
        expect(sum(devices, ({ modes }) => modes.int + modes.cp + modes.pas + modes.ol)).toBe(ios);
        expect(sum(devices, ({ stat }) => stat.in_flight)).toBe(0);
        expect(1000 * sum(tenants, ({ cpu_stat }) => cpu_stat.usage_usec)).toBeLessThanOrEqual(
          cpus * result.virtual_ns,
        );
      }
      for (const job of result.jobs) expect(Math.min(job.usr_cpu, job.sys_cpu)).toBeGreaterThan(0);
      expect(Number.isInteger(result.virtual_ns)).toBe(true);
    }),
    {
      seed: Number(process.env.HOSTEMU_TEST_SEED ?? 1),
      numRuns: Number(process.env.HOSTEMU_TEST_RUNS ?? 200),
    },
  );
});
