/** The whole command, against what fio 3.33 did with the sample job files. */
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Result } from "hostemu";
import { expect, test } from "vitest";
import { Workspace } from "../cli/command.js";

type Counts = [ios: number, bytes: number];
type Reported = { jobname: string; read: Counts; write: Counts };

const INPUTS = fileURLToPath(new URL("../../../shared/inputs/", import.meta.url));
const FLAGS = ["--profile", "hynix-p41", "--completion", "dpas", "--json", "-"];
const expected: Record<string, Reported[] | "refused"> = JSON.parse(
  readFileSync(`${INPUTS}expected.json`, "utf8"),
);

test.each(readdirSync(INPUTS).filter((file) => file.endsWith(".fio")))("%s ends as in fio", async (file) => {
  const { code, stdout, stderr } = await new Workspace().hostemu("run", INPUTS + file, ...FLAGS);
  const entries = expected[file];
  expect(code, stderr).toBe(entries === "refused" ? 2 : 0);
  if (entries === "refused") return expect(stderr).toMatch(new RegExp(`${file}:\\d+: .*\\n  fix: `));

  const { jobs }: Result = JSON.parse(stdout);
  const tolerance = file === "paced.fio" ? 0.01 : 0;
  expect(jobs.map(({ jobname }) => jobname)).toEqual(entries.map(({ jobname }) => jobname));
  for (const [index, entry] of entries.entries()) {
    for (const direction of ["read", "write"] as const) {
      const { total_ios, io_bytes } = jobs[index][direction];
      const [ios, bytes] = entry[direction];
      const what = `${entry.jobname}: ${total_ios} ${direction}s of ${io_bytes} bytes`;
      expect(Math.abs(total_ios - ios), what).toBeLessThanOrEqual(tolerance * ios);
      expect(Math.abs(io_bytes - bytes), what).toBeLessThanOrEqual(tolerance * bytes);
    }
  }
});
