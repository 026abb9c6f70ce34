/** The bar, on a fake terminal with a fake clock. */
import { expect, test } from "vitest";
import { ProgressBar } from "../../src/report/terminal/progress-bar.js";

function written(stream: { isTTY?: boolean; columns?: number }, reports: number[][], TERM = "xterm") {
  const writes: string[] = [];
  let nowMs = 0;
  const bar = new ProgressBar({ ...stream, write: (text) => writes.push(text) }, () => nowMs, { TERM });
  for (const [atMs, share] of reports) {
    nowMs = atMs;
    bar.update(share);
  }
  bar.clear();
  return writes;
}

const START = [0, 0];
const HALF_AFTER_5_S = [START, [5000, 0.5]];

test("it shows the share and the time left, and is erased at the end", () => {
  expect(written({ isTTY: true }, HALF_AFTER_5_S)).toEqual([
    `\r${"█".repeat(15)}${"░".repeat(15)}  50%  5 s left\x1b[K`,
    "\r\x1b[K",
  ]);
});

test("a pipe, a dumb terminal and a quick run get nothing", () => {
  expect(written({}, HALF_AFTER_5_S)).toEqual([]);
  expect(written({ isTTY: true }, HALF_AFTER_5_S, "dumb")).toEqual([]);
  expect(written({ isTTY: true }, [START, [100, 1]])).toEqual([]);
});

test("it is drawn at most ten times a second", () => {
  const everyMillisecond = Array.from({ length: 2000 }, (_, ms) => [ms, ms / 2000]);
  expect(written({ isTTY: true }, everyMillisecond).length).toBeLessThanOrEqual(20);
});

test("it guesses no time before there is a pace", () => {
  expect(written({ isTTY: true }, [START, [1000, 0]])[0]).toContain("  0%\x1b[K");
});

test.each([8, 20, 40])("it never fills a line of %i columns", (columns) => {
  const [line] = written({ isTTY: true, columns }, HALF_AFTER_5_S);
  expect(line.slice("\r".length, -"\x1b[K".length).length).toBeLessThan(columns);
});
