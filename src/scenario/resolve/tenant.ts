/** One tenant as written, before `count` copies it: its cgroup, and its jobs through fio's reader. */

import { END_OF_TIME_NS } from "../../engine/time.js";
import type { Place } from "../document/place.js";
import { describeJob, type FioSection, resolveJobs } from "../fio/index.js";
import { InputError } from "../input-error.js";
import type { Job } from "../job.js";
import { weightOfNice } from "../nice.js";
import type { Tenant } from "../scenario.js";
import type { TenantInput } from "../schema/scenario.js";
import { DEFAULT_PERIOD_US, type WrittenTenant } from "../schema/tenant.js";
import { sectionsOf } from "../source/job-nodes.js";
import { plannedEndsNs } from "../timetable.js";
import { quote } from "../wording.js";
import { type Context, given, type Resolved } from "./context.js";

export function resolveTenant(
  written: WrittenTenant,
  name: string,
  hostCount: number,
  place: Place,
  context: Context,
): Resolved<Tenant, TenantInput> {
  const sections = sectionsOf(place.node);
  if (sections.length === 0) {
    throw place.error(
      `tenant ${quote(name)} has no job`,
      "add `jobs: [{rw: randread, size: 1g, direct: 1}]` or `fio: FILE`",
    );
  }
  const jobs = resolveJobs(sections, { notice: context.notice });
  if (!context.hasDuration) checkJobsEnd(jobs, sections);
  for (const { numjobs, iodepth } of jobs) {
    const threads = hostCount * written.count * numjobs;
    context.totals.add("threads", threads, place.at("count"));
    context.totals.add("I/Os in flight", threads * iodepth, place.at("count"));
  }

  const cpuWeight = weightOf(written.cgroup, place);
  const cpuMax = written.cgroup["cpu.max"];
  const inert = Object.keys(given(written.cgroup)).filter((key) => key.startsWith("memory."));
  for (const key of inert) context.inertKeys.add(key);
  return {
    value: given({ name, cpuWeight, cpuMax, jobs }),
    document: {
      name,
      count: written.count,
      kind: written.kind,
      cgroup: {
        "cpu.weight": cpuWeight,
        "cpu.max": cpuMax ? `${cpuMax.quotaNs / 1000} ${cpuMax.periodNs / 1000}` : `max ${DEFAULT_PERIOD_US}`,
        ...Object.fromEntries(inert.map((key) => [key, place.at("cgroup", key).written])),
      },
      jobs: jobs.map(describeJob),
    },
  };
}

/** A nice value becomes what `cpu.weight` would read after it. */
function weightOf(cgroup: WrittenTenant["cgroup"], place: Place): number {
  const { "cpu.weight": weight, "cpu.weight.nice": nice } = cgroup;
  if (nice === undefined) return weight ?? 100;
  if (weight === undefined) return Math.round((weightOfNice(nice) * 100) / 1024);
  throw place
    .at("cgroup", "cpu.weight.nice")
    .error("this and cpu.weight are the same setting", "keep one of them");
}

/** Without a duration, only the jobs end the run, and they must do so within virtual time. */
function checkJobsEnd(jobs: readonly Job[], sections: readonly FioSection[]): void {
  const endsNs = plannedEndsNs(jobs);
  for (const [index, job] of jobs.entries()) {
    if (job.time_based && job.runtime === 0) {
      const origin = sections[index].options.findLast(({ name }) => name === "time_based")?.origin;
      throw new InputError(
        `job ${quote(job.name)} would never end: it is time_based, with no runtime`,
        "give it a runtime, or give the run a duration, such as --duration 2s",
        origin ?? job.origin,
      );
    }
    if (endsNs[index] > END_OF_TIME_NS) {
      const problem = `job ${quote(job.name)} would run past the end of virtual time, at 2^53 ns or 104 days`;
      throw new InputError(problem, "shorten runtime, or add --duration 2s", job.origin);
    }
  }
}
