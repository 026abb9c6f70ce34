/** What the layout knows of one fio thread: plain data, so it can be sent to any worker. Units are bytes. */
import type { Job } from "../job.js";

export interface ThreadIdentity {
  readonly job: Job;
  /** Which of the job's `numjobs` threads it is, from 0, in the order of fio's report. */
  readonly clone: number;
  /** fio's `$jobnum`, which multiplies `offset_increment`: 0 for the first thread, then counting down to 1. */
  readonly jobNumber: number;
  /** Its place among the tenant's threads, from 1. It goes into every seed. */
  readonly threadNumber: number;
  /** `host/tenant`, which tells tenants apart under `randrepeat=0`. */
  readonly tenantPath: string;
}

/** The part of a file that a thread works on. */
export interface FileRange {
  /** The file's size when fio set this thread up. A later job may have made the file longer. */
  readonly size: number;
  readonly start: number;
  /** `start` from the second pass on. It differs when a percentage was taken of a file that then grew. */
  readonly laterStart: number;
  /** On a raw device it may reach past `size`. */
  readonly length: number;
}

export interface PlacedFile extends FileRange {
  readonly name: string;
  /** An index into the host's devices. */
  readonly device: number;
  /** Where on the device the file's first byte lies. */
  readonly deviceOffset: number;
}

export interface ThreadFiles extends ThreadIdentity {
  /** Empty for a clone whose `filename_format` gives it only the first thread's names: it does no I/O. */
  readonly files: readonly PlacedFile[];
  /** fio's `size` once the files are known: the bytes of one pass. */
  readonly passBytes: number;
}
