/** `init` and `check`, on every bundled example. */
import { readdirSync } from "node:fs";
import { parse } from "node:path";
import { expect, test } from "vitest";
import { JOB_FILE, Workspace } from "./command.js";

const FILES = readdirSync(new URL("../../examples", import.meta.url)).filter((file) => parse(file).ext);
const BRIEFLY = ["--duration", "20ms", "--set", "warmup=0", "--workers", "1", "--json", "-"];

test("init lists each example with a sentence, within 100 columns, and writes nothing", async () => {
  const workspace = new Workspace();
  const { stdout } = await workspace.hostemu("init");
  for (const file of FILES) expect(stdout).toMatch(new RegExp(`^${parse(file).name}  +\\S.*\\.$`, "m"));
  expect(stdout).not.toMatch(/.{101}/);
  expect(workspace.files()).toEqual([]);
});

test.each(FILES)("%s runs where init wrote it, and what check prints of it runs the same", async (file) => {
  const workspace = new Workspace();
  expect((await workspace.hostemu("init", parse(file).name)).stdout).toContain(`hostemu run ${file}`);
  const original = await workspace.hostemu("run", file, ...BRIEFLY);
  expect(original).toMatchObject({ code: 0, stderr: "" });

  const elsewhere = new Workspace({ "full.yaml": (await workspace.hostemu("check", file)).stdout });
  const again = await elsewhere.hostemu("run", "full.yaml", ...BRIEFLY);
  expect(JSON.parse(again.stdout).digest).toBe(JSON.parse(original.stdout).digest);
});

test("init overwrites nothing, and then writes nothing else either", async () => {
  const workspace = new Workspace({ "custom-drive.yaml": "mine" });
  const { code, stderr } = await workspace.hostemu("init", "custom-drive");
  expect(code).toBe(2);
  expect(stderr).toContain("custom-drive.yaml already exists");
  expect(workspace.read("custom-drive.yaml")).toBe("mine");
  expect(workspace.files()).toEqual(["custom-drive.yaml"]);
});

test("check --json fills in the defaults and applies the flags, for run to take again", async () => {
  const workspace = new Workspace({ "db.fio": JOB_FILE });
  await workspace.hostemu("check", "db.fio", "--completion", "dpas", "--json", "full.json");
  expect(JSON.parse(workspace.read("full.json"))).toMatchObject({
    seed: 1,
    hosts: [{ devices: [{ completion: "dpas", queue: { switch_param6: 1000 } }] }],
  });
  const { stdout } = await workspace.hostemu("run", "full.json", "--json");
  expect(JSON.parse(stdout).jobs[0].read.total_ios).toBe(256);
});
