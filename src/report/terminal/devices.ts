/** How each device's I/Os completed. The titles say what the thread did, as `pas` also counts lhp and ehp. */
import type { DeviceResult, Result } from "../result.js";
import { count, share } from "./figures.js";
import { nameOnHost, shownName } from "./names.js";
import { type Cap, capped, type Row, type Table } from "./table.js";

const MOST_SHOWN = 8;
const PROFILE_COLUMNS = 18;
const MODE_TITLES = { int: "interrupt", cp: "poll", pas: "sleep+poll", ol: "overload" } as const;
const MODES = Object.keys(MODE_TITLES) as (keyof typeof MODE_TITLES)[];

export const DEVICE_TITLES = {
  labels: ["device", "profile", "method"],
  figures: ["I/Os", ...Object.values(MODE_TITLES)],
};

export interface NamedDevice {
  readonly name: string;
  readonly device: DeviceResult;
}

export function deviceTable(result: Result): Table {
  const { shown, notes } = capped(devicesOf(result), busiest(MOST_SHOWN));
  const rows = shown.map(({ name, device }) => [name, profileCell(device), ...modeCells(device)]);
  if (shown.some(({ device }) => device.completion === "cp" && device.modes.cp === 0)) {
    notes.push("A method acts only on polled (hipri) I/O. All other I/O completes by interrupt.");
  }
  return { ...DEVICE_TITLES, rows, notes };
}

export function devicesOf({ hosts }: Result): NamedDevice[] {
  return hosts.flatMap((host) =>
    host.devices.map((device) => ({ name: nameOnHost(host.name, device.name, hosts.length), device })),
  );
}

export function busiest(most: number): Cap<NamedDevice> {
  return { most, rank: ({ device }) => iosOf(device), which: "devices: the busiest" };
}

export function profileCell({ profile }: DeviceResult): string {
  return shownName(profile, PROFILE_COLUMNS);
}

export function modeCells(device: DeviceResult): Row {
  const ios = iosOf(device);
  return [device.completion, count(ios), ...MODES.map((mode) => share(device.modes[mode], ios))];
}

function iosOf({ modes }: DeviceResult): number {
  return MODES.reduce((sum, mode) => sum + modes[mode], 0);
}
