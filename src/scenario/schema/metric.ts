/** The metrics that `expect` can name, in short form or as paths into fio's JSON, and the unit of each. */
import { InputError } from "../input-error.js";
import type { Metric, MetricDirection } from "../scenario.js";
import { nearest } from "../suggest.js";
import { parseBandwidth, parseCount, parsePercent, parseSize, parseTime } from "../units.js";
import { quote } from "../wording.js";

const CPU_KINDS = ["cpu", "usr_cpu", "sys_cpu", "ctx"] as const;
const IO_KINDS = [
  "iops",
  "bw_bytes",
  "total_ios",
  "io_bytes",
  "mean",
  "max",
  "lat_ns.mean",
  "lat_ns.max",
] as const;
const PERCENTILE = /^(?:p|clat_ns\.percentile(?:\.|\["?))(\d+(?:\.\d+)?)(?:"?\])?$/;

export function parseMetric(written: string): Metric {
  const text = written.trim();
  const word = text.toLowerCase();
  const cpuKind = CPU_KINDS.find((kind) => kind === word);
  if (cpuKind) return { text, kind: cpuKind };

  const direction: MetricDirection =
    (["read", "write"] as const).find((name) => word.startsWith(`${name}.`)) ?? "all";
  const measure = direction === "all" ? word : word.slice(direction.length + 1);
  const kind = IO_KINDS.find((name) => name === measure.replace(/^clat_ns\.(?=mean|max)/, ""));
  if (kind) return { text, kind, direction };

  const digits = PERCENTILE.exec(measure)?.[1];
  if (digits === undefined) throw unknownMetric(text);
  const percentile = Number(digits);
  if (percentile > 0 && percentile <= 100) return { text, kind: "percentile", direction, percentile };
  throw new InputError(
    `${quote(text)} is not a percentile above 0 and up to 100`,
    "write it like p99 or p99.9",
  );
}

/** A limit on the metric, in the metric's own unit. */
export function parseBound(metric: Metric, written: string | number): number {
  switch (metric.kind) {
    case "percentile":
    case "mean":
    case "max":
    case "lat_ns.mean":
    case "lat_ns.max":
      return parseTime(written, /lat_ns/i.test(metric.text) ? "ns" : undefined);
    case "bw_bytes":
      return parseBandwidth(written);
    case "io_bytes":
      return parseSize(written);
    case "iops":
    case "total_ios":
    case "ctx":
      return parseCount(written);
    case "cpu":
    case "usr_cpu":
    case "sys_cpu":
      return parsePercent(written);
  }
}

function unknownMetric(text: string): InputError {
  const measures = [...IO_KINDS, "p50", "p99", "p99.9"];
  const known = [
    ...CPU_KINDS,
    ...["", "read.", "write."].flatMap((prefix) => measures.map((name) => prefix + name)),
  ];
  const guess = nearest(text, known);
  const all = `the metrics are ${CPU_KINDS.join(", ")} and, with or without read. or write., ${measures.join(", ")}`;
  return new InputError(
    `unknown metric ${quote(text)}`,
    guess ? `did you mean ${quote(guess)}? ${all}` : all,
  );
}
