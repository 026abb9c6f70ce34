/** A run's result for a person: tenants, devices and expectations, then what it took. */
import { MILLISECOND } from "../../engine/time.js";
import type { Result } from "../result.js";
import { deviceTable } from "./devices.js";
import { expectationTable } from "./expectations.js";
import { plural, time } from "./figures.js";
import type { Paint } from "./style.js";
import { formatTable, joinSections } from "./table.js";
import { tenantTable } from "./tenants.js";

export function formatResult(result: Result, paint: Paint): string {
  const { virtual_ns, engine, digest } = result;
  const tables = [tenantTable(result), deviceTable(result), expectationTable(result)];
  const footer =
    `${time(virtual_ns)} of virtual time in ${time(engine.wall_ms * MILLISECOND)} ` +
    `on ${plural(engine.workers, "worker")}; digest ${digest}`;
  return joinSections([...tables.map((table) => formatTable(table, paint)), paint(footer, "faint")]);
}
