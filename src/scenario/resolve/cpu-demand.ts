/** The CPUs that jobs ask for: how many a default host needs, and whether a given host has them. */
import type { Place } from "../document/place.js";
import { InputError } from "../input-error.js";
import type { Job } from "../job.js";
import { LIMITS } from "../limits.js";
import type { Tenant } from "../scenario.js";
import { sectionsOf } from "../source/job-nodes.js";
import { type Notice, quote } from "../wording.js";

/** One for each thread that can run at once, unless every job names its CPUs. */
export function cpusToFit(tenants: readonly Tenant[], notice: Notice): number {
  const jobs = tenants.flatMap((tenant) => tenant.jobs);
  const named = jobs.reduce((count, job) => Math.max(count, cpusNamedBy(job)), 1);
  if (jobs.every((job) => job.cpus_allowed.length > 0)) return named;
  const threads = tenants.reduce((sum, tenant) => sum + mostThreadsAtOnce(tenant.jobs), 0);
  const count = Math.max(named, Math.min(threads, LIMITS.defaultCpus));
  if (count < threads) {
    notice(`${threads} threads share a default host of ${count} CPUs; --set hosts.0.cpus=N changes that`);
  }
  return count;
}

export function checkCpusExist(jobs: readonly Job[], cpuCount: number, tenant: Place): void {
  const index = jobs.findIndex((job) => cpusNamedBy(job) > cpuCount);
  if (index < 0) return;
  const job = jobs[index];
  const option = sectionsOf(tenant.node)[index].options.findLast(({ name }) =>
    /^(cpus_allowed|cpumask)$/.test(name),
  );
  const existing = cpuCount === 1 ? "only CPU 0" : `CPUs 0-${cpuCount - 1}`;
  throw new InputError(
    `job ${quote(job.name)} names CPU ${job.cpus_allowed.at(-1)}, but the host has ${existing}`,
    `change ${option?.name ?? "cpus_allowed"}, or set the host's cpus to ${cpusNamedBy(job)}`,
    option?.origin ?? job.origin,
  );
}

function cpusNamedBy(job: Job): number {
  return (job.cpus_allowed.at(-1) ?? -1) + 1;
}

function mostThreadsAtOnce(jobs: readonly Job[]): number {
  let most = 0;
  let sinceStonewall = 0;
  for (const job of jobs) {
    sinceStonewall = (job.stonewall ? 0 : sinceStonewall) + job.numjobs;
    most = Math.max(most, sinceStonewall);
  }
  return most;
}
