/** One device, with the defaults and bounds that come from its profile and its host's CPUs. */
import type { Place } from "../document/place.js";
import type { Device } from "../scenario.js";
import type { WrittenDevice } from "../schema/device.js";
import { describeProfile, toProfile } from "../schema/profile.js";
import type { DeviceInput } from "../schema/scenario.js";
import { findProfile } from "../source/profiles.js";
import { printable } from "../wording.js";
import { type Context, given, type Resolved } from "./context.js";

export function resolveDevice(
  written: WrittenDevice,
  name: string,
  cpuCount: number,
  place: Place,
  context: Context,
): Resolved<Device, DeviceInput> {
  const { profile, bundledName } =
    typeof written.profile === "string"
      ? findProfile(place.at("profile").node, context.source)
      : { profile: toProfile(written.profile, "custom"), bundledName: undefined };

  const { scheduler, read_ahead_kb, nr_requests = profile.queue_depth, ...settings } = written.queue;
  if (read_ahead_kb !== undefined) context.inertKeys.add("read_ahead_kb");
  if (nr_requests > profile.queue_depth) {
    const problem = `${nr_requests} is more than a queue of ${printable(profile.name)} holds`;
    throw place.at("queue", "nr_requests").error(problem, `write at most ${profile.queue_depth}`);
  }
  if (settings.pas_min_dn > settings.pas_max_dn) {
    const problem = `pas_min_dn (${settings.pas_min_dn}) is above pas_max_dn (${settings.pas_max_dn})`;
    throw place.at("queue").error(problem, "lower the first or raise the second");
  }

  // As in the NVMe driver, which never makes more queues of a kind than there are CPUs.
  const queueCount = (key: "queues" | "poll_queues") => {
    const asked = written[key] ?? cpuCount;
    if (asked > cpuCount)
      context.notice(`${printable(name)}: ${key} is ${cpuCount}, one per CPU, rather than ${asked}`);
    return Math.min(asked, cpuCount);
  };
  const [queues, pollQueues] = [queueCount("queues"), queueCount("poll_queues")];
  const { completion } = written;
  const queue = { nr_requests, ...settings };
  return {
    value: { name, profile, completion, queues, pollQueues, queue },
    document: {
      name,
      profile: bundledName ?? describeProfile(profile),
      completion,
      queues,
      poll_queues: pollQueues,
      queue: given({ scheduler, read_ahead_kb, ...queue }),
    },
  };
}
