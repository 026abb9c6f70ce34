/** Numbers for a glance: three significant digits and a unit. The exact ones are in the JSON. */
export const ABSENT = "-";

export function count(value: number): string {
  return value < 1000 && Number.isInteger(value) ? String(value) : scaled(value, 1000, ["", "k", "M", "G"]);
}

export function time(ns: number): string {
  return ns < 999.5 ? `${Math.round(ns)} ns` : scaled(ns, 1000, [" ns", " µs", " ms", " s"]);
}

export function size(bytes: number): string {
  return bytes < 1000
    ? `${Math.round(bytes)} B`
    : scaled(bytes, 1024, [" B", " KiB", " MiB", " GiB", " TiB"]);
}

export function bandwidth(bytesPerSecond: number): string {
  return `${size(bytesPerSecond)}/s`;
}

export function percent(value: number): string {
  return `${value.toFixed(1)}%`;
}

/** Rounding never turns "a few" into none, nor "nearly all" into all. */
export function share(part: number, whole: number): string {
  if (part === 0) return ABSENT;
  if (part === whole) return "100%";
  const value = (100 * part) / whole;
  return value < 0.1 ? "<0.1%" : percent(Math.min(value, 99.9));
}

export function plural(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

function scaled(value: number, step: number, units: readonly string[]): string {
  if (value >= 999.5 && units.length > 1) return scaled(value / step, step, units.slice(1));
  return value.toFixed(value >= 99.95 ? 0 : value >= 9.995 ? 1 : 2) + units[0];
}
