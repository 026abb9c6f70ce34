/** The library, imported by the package's own name as a dependent would. */
import * as hostemu from "hostemu";
import { check, compare, InputError, run, type ScenarioInput } from "hostemu";
import { expect, test } from "vitest";
import { JOB_FILE, Workspace } from "./cli/command.js";

const job = { name: "get", rw: "randread", size: "1m", direct: 1, ioengine: "pvsync2", hipri: 1 };
const scenario: ScenarioInput = { hosts: [{ tenants: [{ name: "db", jobs: [job] }] }] };

test("the package exports what its documentation promises, and no more", () => {
  const names = ["InputError", "RunError", "check", "compare", "run", "validate"];
  expect(Object.keys(hostemu).sort()).toEqual(names);
});

test("run gives what the command writes", async () => {
  const workspace = new Workspace({ "db.fio": JOB_FILE });
  const { stdout } = await workspace.hostemu("run", "db.fio", "--completion=dpas", "--seed=3", "--json=-");
  const result = await run(workspace.path("db.fio"), { completion: "dpas", seed: 3 });
  expect(result).toEqual({ ...JSON.parse(stdout), engine: result.engine });
});

test("an object, a source and the checked form of either run alike", async () => {
  const { digest, jobs } = await run(scenario);
  expect(jobs[0].read.total_ios).toBe(256);
  expect((await run({ document: scenario })).digest).toBe(digest);
  expect((await run(await check(scenario))).digest).toBe(digest);
});

test("notices and progress go to their callbacks", async () => {
  const notices: string[] = [];
  const shares: number[] = [];
  await run(
    { fioArguments: ["--name=get", "--size=1m", "--direct=1"] },
    { completion: "cp", onNotice: (text) => notices.push(text), onProgress: (share) => shares.push(share) },
  );
  expect(notices).toEqual([expect.stringContaining("cannot poll")]);
  expect(shares.at(-1)).toBe(1);
});

test("an expectation that fails is a result", async () => {
  const result = await run({ ...scenario, expect: [{ metric: "total_ios", above: 1000 }] });
  expect(result.expect).toMatchObject([{ tenant: "db", value: 256, held: false }]);
});

test.each([{ hosts: [] }, { host: [] }, null, 7, "missing.yaml"])("%j is an InputError", async (input) => {
  await expect(run(input as ScenarioInput)).rejects.toBeInstanceOf(InputError);
});

test("an abort rejects with the signal's reason", async () => {
  const controller = new AbortController();
  const reason = new Error("enough");
  const endless = { duration: "24h", hosts: [{ tenants: [{ jobs: [{ ...job, time_based: 1 }] }] }] };
  const running = run(endless, { signal: controller.signal, onProgress: () => controller.abort(reason) });
  await expect(running).rejects.toBe(reason);
});

test("compare runs every method, and says when an override leaves nothing to compare", async () => {
  const { comparison } = await compare(scenario, { workers: 1 });
  const [int, cp] = comparison.map(({ result }) => result.hosts[0].devices[0].modes);
  expect([int.int, cp.cp]).toEqual([256, 256]);

  const notices: string[] = [];
  const set = ["hosts.0.devices.0.completion=cp"];
  await compare(scenario, { workers: 1, set, onNotice: (text) => notices.push(text) });
  expect(notices).toEqual([expect.stringContaining("the six runs are the same")]);
});

test.each([
  [{ durration: "1ms" }, /no option "durration"\n.*did you mean "duration"/],
  [{ set: "seed=2" }, /set has the wrong type\n.*list of strings/],
  [{ workers: "2" }, /workers has the wrong type/],
])("the options %j are refused", async (options, message) => {
  await expect(run({ fioArguments: ["--name=x", "--direct=1", "--size=4k"] }, options)).rejects.toThrow(
    message,
  );
});
