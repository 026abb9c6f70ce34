/** The emulator against measured hardware. A fitted row proves less than a predicted one, so each says which. */
import { verdictCell } from "./expectations.js";
import { count, percent } from "./figures.js";
import type { Paint } from "./style.js";
import { formatTable, joinSections, type Row, type Table, wrap } from "./table.js";

type Fitted = "host and drive" | "drive" | "no";
type Figures = Readonly<Record<"iops" | "cpu_percent", number>>;
type Errors = Readonly<Record<keyof typeof SUMMARY_TITLES, number>>;

/** What is shown of a `Validation`, which is declared a layer above. */
export interface ShownValidation {
  readonly source: string;
  readonly rows: readonly ShownRow[];
  readonly summary: Errors;
  readonly limits: Errors;
}

interface ShownRow {
  readonly profile: string;
  readonly completion: string;
  readonly bs_kib: number;
  readonly jobs: number;
  readonly fitted: Fitted;
  readonly measured: Figures;
  readonly emulated: Figures;
  readonly iops_error_percent: number;
  readonly cpu_error_points: number;
}

const SUMMARY_TITLES = {
  mean_iops_error_percent: "mean IOPS error",
  max_iops_error_percent: "largest IOPS error",
  mean_cpu_error_points: "mean CPU error",
};

const FITTED_WORDS: Record<Fitted, string> = {
  "host and drive": "used to fit the host's costs and the drive's profile",
  drive: "used to fit the drive's profile",
  no: "not used for fitting: predictions",
};

export function formatValidation(validation: ShownValidation, paint: Paint): string {
  const { source, rows } = validation;
  const profiles = [...new Set(rows.map(({ profile }) => profile))];
  const drives = profiles.map((profile) => {
    const table = driveTable(rows.filter((row) => row.profile === profile));
    return `${paint(profile, "strong")}\n${formatTable(table, paint)}`;
  });
  return joinSections([
    wrap(`Measurements: ${source}`).join("\n"),
    ...drives,
    describeFitting(rows),
    formatTable(summaryTable(validation), paint),
  ]);
}

function driveTable(rows: readonly ShownRow[]): Table {
  return {
    labels: ["method", "fitted"],
    figures: ["bs", "jobs", "real IOPS", "emulated", "error", "real CPU", "emulated", "points"],
    rows: rows.map((row) => [
      row.completion,
      row.fitted,
      `${row.bs_kib}k`,
      String(row.jobs),
      count(row.measured.iops),
      count(row.emulated.iops),
      `${signed(row.iops_error_percent)}%`,
      percent(row.measured.cpu_percent),
      percent(row.emulated.cpu_percent),
      signed(row.cpu_error_points),
    ]),
  };
}

function describeFitting(rows: readonly ShownRow[]): string {
  const lines = Object.entries(FITTED_WORDS).flatMap(([fitted, words]) => {
    const matches = rows.filter((row) => row.fitted === fitted).length;
    if (matches === 0) return [];
    return `${matches} of ${rows.length} rows ("${fitted}") ${matches === 1 ? "was" : "were"} ${words}.`;
  });
  return lines.join("\n");
}

function summaryTable({ summary, limits }: ShownValidation): Table {
  const rows = (Object.keys(SUMMARY_TITLES) as (keyof Errors)[]).map((key): Row => {
    const unit = key.endsWith("percent") ? "%" : " points";
    const verdict = verdictCell({ held: summary[key] <= limits[key] });
    return [SUMMARY_TITLES[key], summary[key].toFixed(2) + unit, limits[key] + unit, verdict];
  });
  return { labels: ["over these rows"], figures: ["value", "limit", "verdict"], rows };
}

function signed(value: number): string {
  const digits = Math.abs(value).toFixed(1);
  return digits === "0.0" ? digits : `${value < 0 ? "-" : "+"}${digits}`;
}
