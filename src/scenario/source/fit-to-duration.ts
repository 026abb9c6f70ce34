/**
 * `--duration` on fio jobs that take turns. A plain cap would end the run within the first turn and leave
 * the rest unmeasured, so every turn is shortened in proportion instead.
 */
import { MICROSECOND } from "../../engine/time.js";
import {
  childOf,
  editEach,
  listNode,
  type MapNode,
  type Node,
  scalarNode,
  textOf,
  withKey,
} from "../document/tree.js";
import type { Job } from "../job.js";
import { plannedEndsNs } from "../timetable.js";
import { formatTime, parseTime } from "../units.js";
import type { Notice } from "../wording.js";
import { jobsOf } from "./default-host.js";
import { jobNodesOf } from "./job-nodes.js";

export function fitToDuration(root: Node, notice: Notice): Node {
  const durationNs = durationOf(root);
  if (!durationNs) return root;
  return editEach(root, ["hosts", "tenants"], (tenant) => {
    const jobs = jobsOf(tenant);
    const plannedNs = Math.max(0, ...plannedEndsNs(jobs));
    if (plannedNs <= durationNs || !jobs.some(startsLate)) return tenant;
    notice(
      `the jobs take turns over ${formatTime(plannedNs)}, so every runtime, ramp_time and startdelay ` +
        `is shortened in proportion, to fit in ${formatTime(durationNs)}`,
    );
    const nodes = jobNodesOf(tenant).map((node, index) => shorten(node, jobs[index], durationNs / plannedNs));
    return withKey(tenant, "jobs", listNode(nodes, tenant.origin));
  });
}

function startsLate({ stonewall, wait_for, startdelay }: Job, index: number): boolean {
  return startdelay.max > 0 || (index > 0 && (stonewall || wait_for !== undefined));
}

function shorten(node: MapNode, { runtime, ramp_time, startdelay }: Job, share: number): MapNode {
  // fio's times are whole microseconds, and 0 means none.
  const scaled = (ns: number): string =>
    `${ns === 0 ? 0 : Math.max(1, Math.floor((ns * share) / MICROSECOND))}us`;
  const times = {
    runtime: scaled(runtime),
    ramp_time: scaled(ramp_time),
    startdelay: `${scaled(startdelay.min)}-${scaled(startdelay.max)}`,
  };
  return Object.entries(times).reduce(
    (job, [key, time]) => withKey(job, key, scalarNode(time, { file: "--duration" })),
    node,
  );
}

/** The schema refuses a bad one, and names the place. */
function durationOf(root: Node): number | undefined {
  try {
    const written = childOf(root, "duration");
    return written && parseTime(textOf(written) ?? "", "s");
  } catch {
    return undefined;
  }
}
