/**
 * Reads jobs as fio 3.33 does, in two steps: a job file or a command line becomes sections of options,
 * which callers may add to, and `resolveJobs` turns sections into jobs.
 */
export { readFioArguments } from "./arguments.js";
export { describeJob } from "./describe.js";
export { canPoll } from "./job/engine.js";
export { readFioFile } from "./job-file.js";
export type { JobOption } from "./options/spec.js";
export { JOB_OPTIONS } from "./options/table.js";
export { resolveJobs } from "./resolve.js";
export type { FioOption, FioReadOptions, FioSection } from "./section.js";
