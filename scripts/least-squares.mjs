// Levenberg-Marquardt on the logarithms of positive values.

const ITERATIONS = 5;
/** Wide, because emulated results are noisy. */
const PROBE = 0.06;
/** A weak pull to the start, which holds the values that the data leave free. */
const ANCHOR = 2;

const dot = (first, second) => first.reduce((sum, value, index) => sum + value * second[index], 0);

/** The values near `start` for which the squares of `errorsOf(values)` sum to the least. */
export async function leastSquares(start, errorsOf) {
  const valuesAt = (logs) => start.map((value, index) => value * Math.exp(logs[index]));
  const errorsAt = async (logs) => [...(await errorsOf(valuesAt(logs))), ...logs.map((log) => ANCHOR * log)];
  let logs = start.map(() => 0);
  let errors = await errorsAt(logs);
  let damping = 1;
  for (let iteration = 0; iteration < ITERATIONS; iteration++) {
    const slopes = [];
    for (const index of logs.keys()) {
      const probed = await errorsAt(logs.with(index, logs[index] + PROBE));
      slopes.push(probed.map((error, row) => (error - errors[row]) / PROBE));
    }
    for (let attempt = 0; attempt < 5; attempt++, damping *= 6) {
      const step = solve(
        slopes.map((a, i) => [...slopes.map((b, j) => dot(a, b) + (i === j ? damping : 0)), -dot(a, errors)]),
      );
      const tried = logs.map((log, index) => log + step[index]);
      const triedErrors = await errorsAt(tried);
      if (dot(triedErrors, triedErrors) >= dot(errors, errors)) continue;
      [logs, errors] = [tried, triedErrors];
      damping /= 3;
      break;
    }
  }
  return valuesAt(logs);
}

/** Gauss-Jordan elimination, for a positive definite matrix with the right-hand side as its last column. */
function solve(rows) {
  for (const [pivot, pivotRow] of rows.entries()) {
    for (const row of rows.filter((other) => other !== pivotRow)) {
      const factor = row[pivot] / pivotRow[pivot];
      for (let column = pivot; column < row.length; column++) row[column] -= factor * pivotRow[column];
    }
  }
  return rows.map((row, index) => row.at(-1) / row[index]);
}
