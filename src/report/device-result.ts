/** A device's part of the result, from its hardware queues' and its CPUs' counts. */
import { MILLISECOND } from "../engine/time.js";
import type { DevicePlan } from "../model/block/device-plan.js";
import type { HardwareQueueReport } from "../model/block/hardware-queue.js";
import type { SoftwareQueueReport } from "../model/block/software-queue.js";
import { Mode } from "../model/completion/method.js";
import type { QueueSettings } from "../scenario/scenario.js";
import type { DeviceResult } from "./result.js";

export function describeDevice(
  device: DevicePlan,
  hardware: readonly HardwareQueueReport[],
  software: readonly SoftwareQueueReport[],
): DeviceResult {
  const total = (count: (queue: HardwareQueueReport) => number): number => sumOf(hardware, count);
  const ticks = (busyNs: number): number => Math.floor(busyNs / MILLISECOND);
  const inMode = (mode: Mode): number => sumOf(software, ({ planned }) => planned[mode]);
  return {
    name: device.name,
    profile: device.profile.name,
    completion: device.completion,
    stat: {
      read_ios: total(({ read }) => read.ios),
      read_merges: 0,
      read_sectors: total(({ read }) => read.sectors),
      read_ticks: ticks(total(({ read }) => read.busyNs)),
      write_ios: total(({ write }) => write.ios),
      write_merges: 0,
      write_sectors: total(({ write }) => write.sectors),
      write_ticks: ticks(total(({ write }) => write.busyNs)),
      in_flight: total(({ inFlight }) => inFlight),
      time_in_queue: ticks(total(({ read, write }) => read.busyNs + write.busyNs)),
    },
    modes: {
      int: inMode(Mode.Int) + sumOf(software, ({ unplanned }) => unplanned),
      cp: inMode(Mode.Cp),
      pas: inMode(Mode.Pas),
      ol: inMode(Mode.Ol),
    },
    switch_stat: software.map((queue, cpu) => switchStatLine(cpu, queue, device.queue)).join(""),
    queues: device.hardwareQueues.map(({ type, cpus, interruptCpu }, index) => ({
      type,
      cpus,
      ...(interruptCpu === undefined ? {} : { irq: { affinity: cpus, effective: interruptCpu } }),
      ios: hardware[index].read.ios + hardware[index].write.ios,
    })),
  };
}

function switchStatLine(
  cpu: number,
  { mode, queueDepth, planned }: SoftwareQueueReport,
  settings: QueueSettings,
): string {
  const wide = (value: number): string => String(value).padStart(2);
  return (
    `CPU[${wide(cpu)}] MODE[${mode}] QD[${wide(queueDepth)}] ` +
    `param1: ${settings.switch_param1} param2: ${settings.switch_param2} param3: ${settings.switch_param3} ` +
    `polled io: ${planned[Mode.Cp]} pas io: ${planned[Mode.Pas]} ol io: ${planned[Mode.Ol]} int io: ${planned[Mode.Int]}\n`
  );
}

export function sumOf<Item>(items: readonly Item[], count: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + count(item), 0);
}
