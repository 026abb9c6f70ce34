/** What a thread's files are called. Names decide which threads share a file, and seed skewed offsets. */
import type { Job } from "../job.js";
import type { ThreadIdentity } from "./thread-files.js";

const DEFAULT_FORMAT = "$jobname.$jobnum.$filenum";
/** `/dev/shm` holds ordinary files. */
const DEVICE_PATH = /^\/dev\/(?!shm\/)(?:.*\/)?([^/]+)$/;
const PARTITION = /^(?:(nvme\d+n\d+|mmcblk\d+|loop\d+|md\d+|pmem\d+|nbd\d+)p|((?:sd|vd|xvd|hd)[a-z]+))\d+$/;

/** The last part of a path under `/dev`. */
export function deviceNodeOf(filename: string): string | undefined {
  return DEVICE_PATH.exec(filename)?.[1];
}

/** The drive that a `/dev/…` filename stands for: `/dev/nvme0n1p2` gives `nvme0n1`. */
export function deviceNameOf(filename: string): string | undefined {
  const node = deviceNodeOf(filename);
  const partition = node === undefined ? null : PARTITION.exec(node);
  return partition ? (partition[1] ?? partition[2]) : node;
}

/** The names that the user gave. A job that is itself named after a device works on that device. */
export function givenNames(job: Job): readonly string[] {
  if (job.filename.length > 0) return job.filename;
  return job.nrfiles === 1 && deviceNodeOf(job.name) !== undefined ? [job.name] : [];
}

export function fileCountOf(job: Job): number {
  return givenNames(job).length || job.nrfiles;
}

/** The paths as fio would spell them. */
export function fileNamesOf({ job, jobNumber }: ThreadIdentity): string[] {
  const given = givenNames(job);
  if (given.length > 0) return given.map((name) => inDirectory(job, 0, name));
  return Array.from({ length: job.nrfiles }, (_, fileNumber) => {
    const name = (job.filename_format || DEFAULT_FORMAT)
      .replace(/\$jobname/gi, () => job.name)
      .replace(/\$jobnum/gi, String(jobNumber))
      .replace(/\$filenum/gi, String(fileNumber))
      .replace(/\$clientuid/gi, "");
    return inDirectory(job, jobNumber, name);
  });
}

function inDirectory({ directory }: Job, jobNumber: number, name: string): string {
  if (directory.length === 0 || deviceNodeOf(name) !== undefined) return name;
  return `${directory[jobNumber % directory.length]}/${name}`;
}

/** One spelling for `a/b`, `./a/b` and `a//b`. */
export function canonicalPath(name: string): string {
  return name.replace(/(?<=^|\/)\.\/+/g, "").replace(/\/{2,}/g, "/");
}
