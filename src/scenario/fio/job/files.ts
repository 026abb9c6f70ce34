/** Which files a job uses, and which part of each. The names are only names: nothing is opened. */
import { describeOrigin } from "../../input-error.js";
import type { Extent, JobFiles } from "../../job.js";
import { type Notice, withCommas } from "../../wording.js";
import { LIMITS } from "../limits.js";
import { extent, integer } from "../numbers.js";
import type { Settings } from "../settings.js";
import type { Value } from "../value.js";
import { range } from "./range.js";

export function readFiles(settings: Settings, notice: Notice): JobFiles {
  return {
    device: settings.last("device")?.text,
    ...readNames(settings, notice),
    filename_format: settings.last("filename_format")?.text,
    filesize: settings.read("filesize", (value) =>
      range(value, (end) => integer(end, 1, Number.MAX_SAFE_INTEGER)),
    ),
    size: settings.read("size", nonZeroExtent),
    offset: settings.read("offset", extent) ?? { bytes: 0 },
    offset_increment: settings.read("offset_increment", extent) ?? { bytes: 0 },
    offset_align: settings.read("offset_align", integer) ?? 0,
  };
}

/** To fio, a size of 0 is one that was not given. */
export function nonZeroExtent(value: Value): Extent | undefined {
  const parsed = extent(value);
  return "bytes" in parsed && parsed.bytes === 0 ? undefined : parsed;
}

export function isDevicePath(path: string): boolean {
  return path.startsWith("/dev/");
}

/**
 * fio adds files as it meets each `filename`, under the `directory` of that moment, and counts them in
 * `nrfiles`. So a later `nrfiles` can drop named files but not add any.
 */
function readNames(settings: Settings, notice: Notice): Pick<JobFiles, "filename" | "directory" | "nrfiles"> {
  let filename: string[] = [];
  let directory: string[] = [];
  let directoryOfNames: string[] = [];
  let nrfiles = 1;
  for (const { spec, value } of settings.among("filename", "directory", "nrfiles")) {
    if (spec.name === "directory") directory = pathList(value);
    else if (spec.name === "nrfiles") nrfiles = integer(value, 1, LIMITS.nrfiles);
    else {
      if (filename.length === 0 || value.option.scope === undefined) [filename, nrfiles] = [[], 0];
      else
        notice(`${describeOrigin(value.origin)}: as in fio, ${value.written} adds to the earlier filename`);
      const added = pathList(value);
      for (const path of added) filename.push(path);
      nrfiles += added.length;
      if (filename.length > LIMITS.nrfiles) {
        value.fail(`the job has more than ${withCommas(LIMITS.nrfiles)} files`, "name fewer");
      }
      directoryOfNames = directory;
    }
  }

  if (filename.length > 0) {
    const used = filename.slice(0, nrfiles);
    return { filename: used, directory: directoryOfNames, nrfiles: used.length };
  }
  // A job that is named after a device runs on it.
  const { name } = settings.section;
  if (nrfiles === 1 && isDevicePath(name)) return { filename: [name], directory: [], nrfiles };
  return { filename, directory, nrfiles };
}

/** Colons part the paths, unless a backslash comes first. */
function pathList(value: Value): string[] {
  const paths = value.text
    .split(/(?<!\\):/)
    .map((path) => path.replaceAll("\\:", ":").trim())
    .filter((path) => path !== "");
  if (paths.length === 0) value.fail("it names no path", "write one, or remove the option");
  return paths;
}
