/** When a tenant's jobs would end if each took all of its `runtime`, and one without took none. */
import type { Nanos } from "../engine/time.js";
import type { Job } from "./job.js";

export function plannedEndsNs(jobs: readonly Job[]): Nanos[] {
  const endByName = new Map<string | undefined, Nanos>();
  let wallNs = 0;
  let latestNs = 0;
  return jobs.map((job) => {
    if (job.stonewall) wallNs = latestNs;
    const startNs = Math.max(wallNs, endByName.get(job.wait_for) ?? 0, job.startdelay.max);
    const endNs = startNs + job.ramp_time + job.runtime;
    endByName.set(job.name, endNs);
    latestNs = Math.max(latestNs, endNs);
    return endNs;
  });
}
