import { expect, test } from "vitest";
import { validate } from "../../dist/index.js";

test("the emulator is within 2% in IOPS and 3 points in CPU of the hardware, and no row is off by 6%", async () => {
  const { rows, passed } = await validate();
  const iopsErrors = rows.map(({ emulated, measured }) => Math.abs(emulated.iops / measured.iops - 1));
  const cpuErrors = rows.map(({ emulated, measured }) =>
    Math.abs(emulated.cpu_percent - measured.cpu_percent),
  );
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  expect(rows).toHaveLength(88);
  expect(mean(iopsErrors)).toBeLessThan(0.02);
  expect(Math.max(...iopsErrors)).toBeLessThan(0.06);
  expect(mean(cpuErrors)).toBeLessThan(3);
  expect(passed).toBe(true);
});
