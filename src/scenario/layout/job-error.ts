/** Layout errors come from several options at once, so they point at the job as a whole. */
import { InputError } from "../input-error.js";
import type { Job } from "../job.js";

export function jobError(job: Job, problem: string, fix: string): InputError {
  return new InputError(`job "${job.name}": ${problem}`, fix, job.origin);
}
