/**
 * Where every job's files lie. Each tenant is one run of fio in an empty directory of its own, and each
 * file is one piece of a device, in the order of first use. Nothing on the real machine is opened.
 */
import { LIMITS } from "./fio/limits.js";
import type { Job } from "./job.js";
import {
  canonicalPath,
  deviceNameOf,
  deviceNodeOf,
  fileCountOf,
  fileNamesOf,
  givenNames,
} from "./layout/file-names.js";
import { chooseRanges } from "./layout/file-ranges.js";
import { jobError } from "./layout/job-error.js";
import { checkRange, checkRoomForABlock } from "./layout/range-checks.js";
import type { FileRange, PlacedFile, ThreadFiles, ThreadIdentity } from "./layout/thread-files.js";
import type { Host, Tenant } from "./scenario.js";

export type { PlacedFile, ThreadFiles };
export { deviceNameOf };

/** Files start on a file system block. */
const FILE_ALIGNMENT = 4096;
/** Per host, counting a shared file once for each thread that uses it. */
const MAX_OPEN_FILES = LIMITS.files;
const NOT_DRIVES = ["null", "zero", "full", "random", "urandom", "stdin", "stdout", "stderr"];

/** A file or a whole device, which several threads may use. */
interface StoredFile {
  readonly device: number;
  readonly raw: boolean;
  size: number;
  deviceOffset: number;
  /** The job that last made it grow. */
  sizedBy: Job;
}

interface SizedThread {
  readonly identity: ThreadIdentity;
  readonly passBytes: number;
  readonly uses: readonly { name: string; file: StoredFile; range: FileRange }[];
}

/** Indexed by tenant, then by thread: the tenant's jobs in order, each `numjobs` times. */
export function layOutFiles(host: Host): ThreadFiles[][] {
  checkFileCount(host);
  const usedBytes = host.devices.map(() => 0);
  return host.tenants.map((tenant) => {
    const stored = new Map<string, StoredFile>();
    const threads = tenant.jobs.flatMap((job) =>
      Array.from({ length: job.numjobs }, (_, clone) => ({ job, clone })),
    );
    const takenNames = new Set<string>();
    const sized = threads.map(({ job, clone }, index) => {
      const identity = identify(host, tenant, job, clone, index);
      return sizeFiles(host, identity, claimNames(identity, takenNames), stored);
    });
    for (const file of stored.values()) if (!file.raw) place(host, file, usedBytes);
    return sized.map(({ identity, passBytes, uses }) => ({
      ...identity,
      passBytes,
      files: uses.map(({ name, file: { device, deviceOffset }, range }) => ({
        name,
        device,
        deviceOffset,
        ...range,
      })),
    }));
  });
}

/** The drives that a job names, by `device` or under `/dev`: those that a default host must have. */
export function devicesNamedBy(job: Job): string[] {
  const named = [job.device, ...givenNames(job).map(deviceNameOf)];
  return [...new Set(named.filter((name) => name !== undefined))];
}

function identify(host: Host, tenant: Tenant, job: Job, clone: number, index: number): ThreadIdentity {
  const jobNumber = clone === 0 ? 0 : job.numjobs - clone;
  return { job, clone, jobNumber, threadNumber: index + 1, tenantPath: `${host.name}/${tenant.name}` };
}

/** fio denies a clone any made-up name that the first thread of a cloned job has (`add_file`). */
function claimNames(thread: ThreadIdentity, taken: Set<string>): string[] {
  const names = fileNamesOf(thread);
  if (thread.job.numjobs === 1 || givenNames(thread.job).length > 0) return names;
  if (thread.clone > 0) return names.filter((name) => !taken.has(name) || deviceNodeOf(name) !== undefined);
  for (const name of names) taken.add(name);
  return names;
}

function sizeFiles(
  host: Host,
  identity: ThreadIdentity,
  names: readonly string[],
  stored: Map<string, StoredFile>,
): SizedThread {
  if (names.length === 0) return { identity, passBytes: 0, uses: [] };
  const { job } = identity;
  const files = names.map((name) => findOrCreate(host, job, name, stored));
  const found = files.map(({ size, raw }, index) => ({ name: names[index], size, raw }));
  const { ranges, passBytes } = chooseRanges(identity, found);
  checkRoomForABlock(job, ranges, passBytes);
  const uses = files.map((file, index) => {
    const range = ranges[index];
    checkRange(job, range, host.devices[file.device]);
    if (range.size > file.size) {
      file.size = range.size;
      file.sizedBy = job;
    }
    return { name: names[index], file, range };
  });
  return { identity, passBytes, uses };
}

function findOrCreate(host: Host, job: Job, name: string, stored: Map<string, StoredFile>): StoredFile {
  const node = deviceNodeOf(name);
  if (node !== undefined) {
    if (NOT_DRIVES.includes(node)) {
      throw jobError(job, `${name} is not a drive`, "name a file, or a drive such as /dev/nvme0n1");
    }
    const hasNode = host.devices.some((device) => device.name === node);
    const device = deviceIndex(host, job, hasNode ? node : deviceNameOf(name));
    return { device, raw: true, size: host.devices[device].profile.capacity, deviceOffset: 0, sizedBy: job };
  }
  const device = deviceIndex(host, job, job.device);
  const key = `${device}:${canonicalPath(name)}`;
  const file = stored.get(key) ?? { device, raw: false, size: 0, deviceOffset: 0, sizedBy: job };
  stored.set(key, file);
  return file;
}

/** Without a name, the first device. */
function deviceIndex(host: Host, job: Job, name: string | undefined): number {
  const names = host.devices.map((device) => device.name);
  if (names.length === 0) throw jobError(job, `host ${host.name} has no device`, "add one under devices");
  if (name === undefined) return 0;
  if (names.includes(name)) return names.indexOf(name);
  throw jobError(
    job,
    `host ${host.name} has no device ${name}`,
    `use one that it has (${names.join(", ")}), or add ${name} under devices`,
  );
}

function place(host: Host, file: StoredFile, usedBytes: number[]): void {
  const { name, profile } = host.devices[file.device];
  const alignment = Math.max(FILE_ALIGNMENT, profile.logical_block_size);
  file.deviceOffset = Math.ceil(usedBytes[file.device] / alignment) * alignment;
  const end = file.deviceOffset + file.size;
  usedBytes[file.device] = end;
  if (end <= profile.capacity) return;
  throw jobError(
    file.sizedBy,
    `its files do not fit on ${name}: with those before them they need ${end} bytes of ${profile.capacity}`,
    "lower size, filesize or numjobs, share one file with filename, or use a larger device",
  );
}

function checkFileCount(host: Host): void {
  let count = 0;
  for (const job of host.tenants.flatMap((tenant) => tenant.jobs)) {
    count += job.numjobs * fileCountOf(job);
    if (count <= MAX_OPEN_FILES) continue;
    throw jobError(
      job,
      `it brings the open files of host ${host.name} to ${count}, and the limit is ${MAX_OPEN_FILES}`,
      "lower nrfiles or numjobs",
    );
  }
}
