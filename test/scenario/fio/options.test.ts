import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { JOB_OPTIONS } from "../../../src/scenario/fio/index.js";
import { COMMAND_FLAGS } from "../../../src/scenario/fio/options/command.js";
import { errorOf, readText, resolve, save, withoutOrigins } from "./support.js";

test("no name stands for two options", () => {
  const names = JOB_OPTIONS.flatMap(({ name, aliases }) => [name, ...aliases]);
  expect(new Set(names).size).toBe(names.length);
});

test("options without effect leave the job alone, and are named once in one notice", () => {
  const names = JOB_OPTIONS.filter(({ support }) => support === "no-effect")
    .map(({ name }) => name)
    .filter((name) => !name.startsWith("exec_"));
  const options = names.map((name) => `${name}=1`).join(" ");
  const { jobs, notices } = resolve(options, options);
  expect(jobs).toEqual(resolve("", "").jobs);
  expect(notices).toEqual([`ignored, with no effect on the result: ${names.join(", ")}`]);
});

test("a command is never run", () => {
  const marker = `${save({ a: "" })}.ran`;
  const { notices } = readText(`[a]\ndirect=1\nsize=1m\nexec_prerun=touch ${marker}`);
  expect(notices).toEqual([expect.stringMatching(/not run.*exec_prerun/)]);
  expect(existsSync(marker)).toBe(false);
});

describe("an option that is not modelled", () => {
  const busy = "rw=randrw bsrange=4k-8k ioengine=libaio iodepth=4 numjobs=2 nrfiles=9 thinktime=1 ss_dur=5";

  test("is refused by name, with a fix", () => {
    // sqthread_poll_cpu counts only beside sqthread_poll.
    const refused = JOB_OPTIONS.filter(
      ({ name, support }) => support === "refused" && name !== "sqthread_poll_cpu",
    );
    for (const { name } of refused) {
      const error = errorOf(() => resolve(`${busy} ${name}=3`));
      expect(error.problem).toMatch(new RegExp(`^${name}=3: `));
      expect(error.fix).toBeTruthy();
    }
  });

  test.each([
    [busy, "verify=0 fsync=0 zonemode=none sqthread_poll=0 sync=none ioscheduler=none rate_min=0,0"],
    [busy, "verify=crc32c do_verify=0"],
    [busy, "fsync=32 fsync=0 openfiles=9"],
    ["rw=randread", "fsync=1 sync=1 bs_unaligned steadystate=iops:1% exitall"],
    ["numjobs=4 time_based runtime=5", "exitall"],
  ])("is accepted where it does nothing: %s %s", (job, inert) => {
    const { jobs, notices } = resolve(`${job} ${inert}`);
    expect(withoutOrigins(jobs)).toEqual(withoutOrigins(resolve(job).jobs));
    expect(notices).toEqual([expect.stringContaining(inert.split("=")[0])]);
  });

  test("exitall matters once jobs end apart", () => {
    const error = errorOf(() => resolve("time_based runtime=5 exitall", "time_based runtime=9"));
    expect(error.problem).toMatch(/^exitall/);
  });
});

describe("docs/fio.md", () => {
  const page = readFileSync(new URL("../../../docs/fio.md", import.meta.url), "utf8");
  const under = (heading: string) => page.split(`\n## ${heading}\n`)[1].split("\n## ")[0];

  test.each([
    ["Modelled options", "modelled"],
    ["Options without effect", "no-effect"],
    ["Refused options", "refused"],
  ])("lists under %j what the table does", (heading, support) => {
    // A table's first cell, or what ends an item of a list.
    const firstCells = under(heading).match(/^\|[^|]*|(?<=^- .*): `[^:\n]*$/gm) ?? [];
    const listed = firstCells.flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, name]) => name));
    const known = JOB_OPTIONS.filter((option) => option.support === support);
    expect(listed.sort()).toEqual(known.flatMap(({ name, aliases }) => [name, ...aliases]).sort());
  });

  test("names every flag of the command", () => {
    const text = under("Command lines");
    expect(COMMAND_FLAGS.filter(({ name }) => !text.includes(`\`${name}\``))).toEqual([]);
  });
});
