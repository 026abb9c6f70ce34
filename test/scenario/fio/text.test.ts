import { dirname } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nearest } from "../../../src/scenario/suggest.js";
import { decodeText, readTextFile } from "../../../src/scenario/text.js";
import { errorOf, save } from "./support.js";

const ENCODINGS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16LE with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-16BE with a mark": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
};

describe("text files", () => {
  test.each(Object.keys(ENCODINGS))("%s gives the same text with any line ending", (encoding) => {
    const lines = fc.array(fc.constantFrom("[job]", "bs=4k", "; café", "name=读取", "\tdirect=1"), {
      minLength: 1,
    });
    fc.assert(
      fc.property(lines, fc.constantFrom("\n", "\r\n", "\r"), (written, ending) => {
        expect(decodeText(ENCODINGS[encoding](written.join(ending)), "f")).toBe(written.join("\n"));
      }),
      { seed: 1, numRuns: 40 },
    );
  });

  test("a binary file is named as one", () => {
    const gzip = Uint8Array.of(0x1f, 0x8b, 8, 0, 0x91, 0x33, 0x7a, 0x65);
    expect(errorOf(() => decodeText(gzip, "job.gz")).message).toMatch(/^job.gz:1: this is not a text file/);
  });

  test("a missing file is reported where it was named", () => {
    const error = errorOf(() => readTextFile("absent.fio", { file: "a.yaml", line: 7 }));
    expect(error.message).toMatch(/^a.yaml:7: there is no file absent.fio/);
  });

  test("a directory is not a file", () => {
    expect(errorOf(() => readTextFile(dirname(save({ a: "" })))).problem).toMatch(/is a directory/);
  });

  test("an endless file ends in an error", () => {
    expect(errorOf(() => readTextFile("/dev/zero")).problem).toMatch(/larger than 4 MiB/);
  });
});

test.each([
  ["io_dept", "iodepth"],
  ["IODEPTH", "iodepth"],
  ["szie", "size"],
  ["iodepth_batch_sub", "iodepth_batch_submit"],
  ["run", "runtime"],
  ["banana", undefined],
  ["", undefined],
])("the name nearest to %j is %s", (word, meant) => {
  expect(nearest(word, ["size", "iodepth", "iodepth_batch_submit", "runtime"])).toBe(meant);
});
