// biome-ignore-all lint/suspicious/noTemplateCurlyInString: fio's variables look like JavaScript's
import { describe, expect, test } from "vitest";
import { errorOf, readPath, readText, save, withoutOrigins } from "./support.js";

const GLOBAL = "[global]\ndirect=1\nsize=1m\n";

describe("sections", () => {
  test("a [global] counts for the jobs after it, and never names them", () => {
    const { jobs } = readText(`${GLOBAL}name=all\n[a]\n[global-more]\nnice=5\n[b c]\n[d]\nnice=1\nname=e`);
    expect(jobs.map(({ name, nice, origin }) => [name, nice, origin.line])).toEqual([
      ["a", 0, 5],
      ["b c", 5, 8],
      ["e", 1, 9],
    ]);
  });

  test("kb_base counts for its whole section, but not for earlier ones", () => {
    const [job] = readText(`${GLOBAL}[a]\nio_size=1m\nkb_base=1000`).jobs;
    expect([job.size, job.io_size]).toEqual([{ bytes: 2 ** 20 }, { bytes: 1e6 }]);
  });

  // Each was counted in a run of fio 3.33.
  test.each([
    ["filename=x\n[a]\nfilename=y", ["x", "y"], []],
    ["filename=x:y\n[a]\nnrfiles=1", ["x"], []],
    ["nrfiles=3\n[a]\nfilename=x", ["x"], []],
    ["[a]\nfilename=x\ndirectory=d", ["x"], ["d"]],
    ["filename=x\n[a]\ndirectory=d", ["x"], []],
  ])("%j uses the files %j in %j", (text, filename, directory) => {
    expect(readText(GLOBAL + text).jobs[0]).toMatchObject({ filename, directory, nrfiles: filename.length });
  });

  test("sections that were not chosen are not even read", () => {
    const text = `${GLOBAL}[first]\nnonsense\ninclude absent\n[second]\n[third]`;
    expect(readText(text, { sections: ["third", "second"] }).jobs.map(({ name }) => name)).toEqual([
      "second",
      "third",
    ]);
    expect(errorOf(() => readText(text, { sections: ["secnod"] })).fix).toBe("did you mean second?");
  });
});

describe("files as people save them", () => {
  const clean = "[a]\ndirect=1\nsize=1m\nrw=randread\ntime_based\n";

  test.each([
    ["spaces and tabs", " [a] \n\tdirect = 1\nsize\t=\t1m  \n\nrw =randread\n  time_based \n"],
    ["comments", "# top\n[a] ; job\ndirect=1#x\n;size=2m\nsize=1m ; y\nrw=randread\ntime_based # z"],
    ["Notepad's Unicode", Buffer.from(`\uFEFF${clean.replaceAll("\n", "\r\n")}`, "utf16le")],
    ["a code page in a comment", Buffer.from(`; café\n${clean}`, "latin1")],
  ])("%s change nothing", (_, text) => {
    expect(withoutOrigins(readText(text).jobs)).toEqual(withoutOrigins(readText(clean).jobs));
  });

  test.each([
    ["", undefined, /no job to run/],
    [GLOBAL, undefined, /no job to run/],
    ["size=1m\n[a]", 1, /before any section/],
    ["fio --name=a --size=1m", 1, /hostemu fio/],
    ["[Global]\n[a]", 1, /write global/],
    ["\n[a", 2, /does not end in \]/],
    ["[]", 1, /no name/],
    ["[a]\nio_dept=4", 2, /did you mean iodepth\?/],
    ["[a]\nRW=read", 2, /did you mean rw\?/],
    ["[a]\n--numjobs=2", 2, /did you mean numjobs\?/],
    ["[a]\nbs: 4k", 2, /write bs=4k/],
    ["[a]\nsize=1 m", 2, /write 1m/],
    ["[a]\nsize=", 2, /no value/],
    [`[a]\nfilename=${"x".repeat(9000)}`, 2, /longer than 8192/],
    [Buffer.from("[a]\nfilename=café", "latin1"), 2, /not UTF-8/],
    [GLOBAL + "[a]\n".repeat(5000), 4100, /more than 4,096 jobs/],
    [`[global]\n${"nice=1\n".repeat(100_000)}[a]\n[b]`, 100_003, /more than 200,000 options/],
  ])("%# a mistake is named, with its line", (text, line, message) => {
    const error = errorOf(() => readText(text));
    expect(error.message).toMatch(message);
    expect(error.origin).toEqual({ file: expect.stringMatching(/job\.fio$/), line });
  });
});

describe("variables", () => {
  test("${VAR} comes from the environment", () => {
    const env = { N: "2", MORE: "rw=write" };
    const [job] = readText(`${GLOBAL}[a]\nsize=\${N}m\n\${MORE}`, { env }).jobs;
    expect(job).toMatchObject({ size: { bytes: 2 ** 21 }, rw: "write" });
  });

  test("an unset one is named: in an error if it was the whole value, else in a notice", () => {
    expect(errorOf(() => readText("[a]\nsize=${SIZE}")).problem).toMatch(/SIZE is not set/);
    const { jobs, notices } = readText(`${GLOBAL}[a]\nfilename=data\${SUFFIX}`);
    expect(jobs[0].filename).toEqual(["data"]);
    expect(notices).toEqual([expect.stringMatching(/SUFFIX.* is not set/)]);
  });

  test("keywords describe the emulated host, and allow sums without parentheses", () => {
    const text = `${GLOBAL}[a]\nnumjobs=$ncpus*3/4\nbs=2*$pagesize\nsize=($mb_memory/2)m\nnice=2*$ncpus%5`;
    const { jobs, notices } = readText(text, { ncpus: 6, memoryBytes: 2 ** 30 });
    expect(jobs[0]).toMatchObject({ numjobs: 4, size: { bytes: 2 ** 29 }, nice: 2 });
    expect(jobs[0].bs[0].min).toBe(8192);
    expect(notices).toEqual([]);
  });

  test("without a host, $ncpus is 8 and says so once", () => {
    const { jobs, notices } = readText(`${GLOBAL}[a]\nnumjobs=$ncpus\n[b]\ncpus_allowed=$ncpus-1`);
    expect([jobs[0].numjobs, jobs[1].cpus_allowed]).toEqual([8, [7]]);
    expect(notices).toEqual([expect.stringMatching(/\$ncpus is taken as 8/)]);
  });
});

describe("include", () => {
  test("paths count from the including file, and options apply in place", () => {
    const path = save({
      "job.fio": `${GLOBAL}[a]\nnice=1\ninclude sub/one.inc\nloops=3`,
      "sub/one.inc": "nice=2\ninclude two.inc",
      "sub/two.inc": "loops=2\nnumjobs=2",
    });
    expect(readPath(path).jobs[0]).toMatchObject({ nice: 2, loops: 3, numjobs: 2 });
  });

  const chain = (length: number, copies: number) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [
        `${n}.inc`,
        n === length - 1 ? "" : `include ${n + 1}.inc\n`.repeat(copies),
      ]),
    );

  test.each([
    [{ "0.inc": "\nbogus=1" }, /0\.inc:2: there is no fio option/],
    [{ "0.inc": "[b]" }, /0\.inc:1: an included file cannot start a section/],
    [{}, /job\.fio:2: there is no file/],
    [{ "0.inc": "include 1.inc", "1.inc": "include ./0.inc" }, /1\.inc:1: the includes form a loop/],
    [chain(30, 1), /nest more than 16 deep/],
    [chain(12, 10), /more than 4096 files/],
  ])("%# a bad include is reported where it stands", (files, message) => {
    const path = save({ "job.fio": "[a]\ninclude 0.inc", ...files });
    expect(errorOf(() => readPath(path)).message).toMatch(message);
  });
});
