/** Polling takes a hipri job and a device that polls. With only one of them, a run would mislead. */
import type { Place } from "../document/place.js";
import type { ThreadFiles } from "../file-layout.js";
import type { Host } from "../scenario.js";
import { type Notice, printable } from "../wording.js";

export function noticeUnpolledDevices(host: Host, threads: readonly ThreadFiles[], notice: Notice): void {
  const polled = threads.filter(({ job }) => job.hipri);
  for (const index of new Set(polled.flatMap(({ files }) => files.map((file) => file.device)))) {
    const { name, pollQueues, queue } = host.devices[index];
    if (pollQueues > 0 && queue.io_poll !== 0) continue;
    const cause = pollQueues === 0 ? "poll_queues" : "io_poll";
    notice(`${printable(name)} has ${cause}: 0, so hipri I/O completes by interrupt, whatever the method`);
  }
}

export function noticeIdleMethod(hosts: readonly Host[], root: Place, notice: Notice): void {
  if (hosts.some(({ tenants }) => tenants.some(({ jobs }) => jobs.some((job) => job.hipri)))) return;
  const isAskedFor = root.at("hosts", 0, "devices", 0, "completion").origin.file === "--completion";
  const isChosen = hosts.some(({ devices }) =>
    devices.some(({ completion }) => !["cp", "int"].includes(completion)),
  );
  if (!isAskedFor && !isChosen) return;
  notice(
    "no job is hipri, so the completion method has no effect; " +
      "give a job `hipri: 1`, with ioengine pvsync2 or io_uring",
  );
}
