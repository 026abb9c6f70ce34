/**
 * A device profile as users write it, and back. The defaults cost nothing and limit nothing, so that a
 * synthetic drive names only the stage it is about. A new field goes in the schema and in `describeProfile`.
 */
import type * as z from "zod/mini";
import { InputError } from "../input-error.js";
import type { Profile } from "../profile.js";
import { formatBandwidth, formatSize, formatTime, parseSize, parseTime } from "../units.js";
import { describeValue } from "../wording.js";
import { defaulted, field, integer, mapOf, name, optional, scalar, text } from "./fields.js";
import { schemaLink, version } from "./header.js";
import { bandwidth, size } from "./quantities.js";
import { delay, describeServiceTime, LONGEST_STEP_NS, serviceTime } from "./service-time.js";

const UNLIMITED_BANDWIDTH = "1PB/s";

const partialReads = field<Record<string, string | number>, Profile["dies"]["partial_reads"]>(
  { type: "object", additionalProperties: { type: ["string", "number"] } },
  (value) => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      throw new InputError(
        `expected a map, not ${describeValue(value)}`,
        "write it like {4KiB: 30us, 8KiB: 33us}",
      );
    }
    const reads = Object.entries(value)
      .map(([bytes, mean]) => ({ bytes: parseSize(bytes), mean: parseTime(String(mean ?? "")) }))
      .sort((a, b) => a.bytes - b.bytes);
    if (reads.some(({ bytes }, index) => bytes === (reads[index - 1]?.bytes ?? 0))) {
      throw new InputError("a size is 0 or is given twice", "give each size once");
    }
    if (reads.some(({ mean }) => mean > LONGEST_STEP_NS)) {
      throw new InputError("a time is too large", `write at most ${formatTime(LONGEST_STEP_NS)}`);
    }
    return reads;
  },
);

const blockSize = scalar("a size such as 512", { type: ["string", "number"] }, (value) => {
  const bytes = parseSize(value);
  if (bytes >= 512 && bytes <= 65536 && Number.isInteger(Math.log2(bytes))) return bytes;
  throw new InputError(
    `${describeValue(value)} is not a power of two from 512 to 64KiB`,
    "write 512 or 4KiB",
  );
});

const controller = mapOf({
  cores: defaulted(integer(1, 4096), 1, "Cores that serve one queue of commands, first come first served."),
  command: defaulted(serviceTime, 0, "A core's time for a command."),
  per_page: defaulted(delay, 0, "A core's time for each page of a command after the first."),
  latency: defaulted(serviceTime, 0, "Pipeline delay of every command, which occupies nothing."),
  slow_path: defaulted(delay, 0, "Further delay of a command of more than 4 KiB."),
  write_path: defaulted(delay, 0, "Further delay of a write."),
  wake: defaulted(delay, 0, "Further delay of a command that follows a quiet spell."),
  wake_after: defaulted(
    delay,
    "100us",
    "The quiet spell that costs all of `wake`. A shorter one costs its share.",
  ),
  max_commands: defaulted(
    integer(1, 2 ** 20),
    1024,
    "Commands that it holds at once. The rest wait in their rings.",
  ),
  max_transfer: defaulted(size(512, 2 ** 30), "128KiB", "A longer request is served as several commands."),
});

const channels = mapOf({
  count: defaulted(integer(1, 1024), 1, "Channels between the controller and the dies."),
  bandwidth: defaulted(bandwidth(1000), UNLIMITED_BANDWIDTH, "Of one channel."),
});

const dies = mapOf({
  per_channel: defaulted(integer(1, 1024), 1, "Dies on each channel."),
  page: defaulted(size(512, 2 ** 30), "4KiB", "Consecutive pages lie on consecutive channels, then dies."),
  read: defaulted(serviceTime, 0, "The time to sense a whole page."),
  partial_reads: defaulted(partialReads, {}, "Mean times to sense at most so many bytes: {4KiB: 30us}."),
  program: defaulted(serviceTime, 0, "The time to program a page."),
});

const link = mapOf({
  bandwidth: defaulted(bandwidth(1000), UNLIMITED_BANDWIDTH, "In each direction."),
  burst: defaulted(size(64, 2 ** 30), "4KiB", "Commands take turns on the link, this many bytes at a time."),
});

export const profileSchema = mapOf({
  $schema: schemaLink,
  version,
  name: optional(name, "Default: the file's name."),
  description: optional(text, "What the drive is, and where the figures come from."),
  capacity: defaulted(size(2 ** 20), "1TB", "Usable bytes."),
  logical_block_size: defaulted(blockSize, 512, "The unit that direct I/O must be aligned to."),
  queue_depth: defaulted(integer(1, 65535), 1023, "Commands that one hardware queue can hold."),
  controller: defaulted(controller, {}, "What every command passes through."),
  channels: defaulted(channels, {}, "The buses to the dies."),
  dies: defaulted(dies, {}, "The media. A die serves one page at a time."),
  link: defaulted(link, {}, "The link to the host."),
  write_buffer: defaulted(size(), 0, "A write completes once it is in here; with 0, once it is programmed."),
});

export type ProfileInput = z.input<typeof profileSchema>;

export function toProfile(written: z.output<typeof profileSchema>, defaultName: string): Profile {
  const { $schema: _link, version: _version, name = defaultName, ...figures } = written;
  return { name, ...figures };
}

export function describeProfile(profile: Profile): ProfileInput {
  const { controller, channels, dies, link } = profile;
  return {
    ...profile,
    capacity: formatSize(profile.capacity),
    controller: {
      ...controller,
      command: describeServiceTime(controller.command),
      per_page: formatTime(controller.per_page),
      latency: describeServiceTime(controller.latency),
      slow_path: formatTime(controller.slow_path),
      write_path: formatTime(controller.write_path),
      wake: formatTime(controller.wake),
      wake_after: formatTime(controller.wake_after),
      max_transfer: formatSize(controller.max_transfer),
    },
    channels: { ...channels, bandwidth: formatBandwidth(channels.bandwidth) },
    dies: {
      ...dies,
      page: formatSize(dies.page),
      read: describeServiceTime(dies.read),
      partial_reads: Object.fromEntries(
        dies.partial_reads.map(({ bytes, mean }) => [formatSize(bytes), formatTime(mean)]),
      ),
      program: describeServiceTime(dies.program),
    },
    link: { ...link, bandwidth: formatBandwidth(link.bandwidth), burst: formatSize(link.burst) },
    write_buffer: formatSize(profile.write_buffer),
  };
}
