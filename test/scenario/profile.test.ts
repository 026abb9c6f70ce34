import { expect, test } from "vitest";
import { bundledProfileNames } from "../../src/scenario/load.js";
import { load, refusal, TENANTS } from "./loading.js";

const withFile = (profile: string) => ({
  "s.yaml": `hosts: [{devices: [{profile: drives/mine.yaml}], ${TENANTS}}]`,
  "drives/mine.yaml": profile,
});

test("each bundled profile loads under its own name", () => {
  expect(bundledProfileNames()).toEqual(
    expect.arrayContaining(["hynix-p41", "optane-p5800x", "samsung-983-zet"]),
  );
  for (const profile of bundledProfileNames()) {
    expect(load(`hosts: [{${TENANTS}}]`, { profile }).device.profile.name).toBe(profile);
  }
});

test("a profile file is written in people's units, and named after its file", () => {
  const { profile } = load(
    withFile(`
capacity: 400GB
controller: {command: 2.5us, latency: {mean: 1us, cv: 0.1}}
dies: {page: 16k, read: {mean: 50µs, distribution: exponential}, partial_reads: {8KiB: 33us, 4KiB: 30us}}
link: {bandwidth: 3.4GB/s}`),
  ).device;
  expect(profile).toMatchObject({
    name: "mine",
    capacity: 400e9,
    controller: {
      command: { mean: 2500, distribution: "constant", cv: 0 },
      latency: { mean: 1000, distribution: "lognormal", cv: 0.1 },
    },
    dies: {
      page: 16384,
      read: { mean: 50_000, distribution: "exponential", cv: 1 },
      partial_reads: [
        { bytes: 4096, mean: 30_000 },
        { bytes: 8192, mean: 33_000 },
      ],
      program: { mean: 0 },
    },
    link: { bandwidth: 3.4e9 },
  });
});

test.each([
  ["version: 2", "newer"],
  ["dies: {read: 50}", "no unit"],
  ["dies: {raed: 5us}", 'did you mean "read"'],
  ["dies: {read: {cv: 1}}", "`mean` is missing"],
  ["dies: {read: {mean: 5us, distribution: lognormal}}", "needs a cv"],
  ["dies: {read: {mean: 5us, distribution: exponential, cv: 0.2}}", "always 1"],
  ["dies: {partial_reads: {4k: 1us, 4096: 2us}}", "twice"],
  ["link: {bandwidth: 32Gb/s}", "in bits"],
  ["logical_block_size: 4kB", "power of two"],
])("%s is refused in the profile's own file", (line, words) => {
  const error = refusal(withFile(`name: x\n${line}`));
  expect(error.message).toContain(words);
  expect(error.origin).toEqual({ file: expect.stringMatching(/mine.yaml$/), line: 2 });
});
