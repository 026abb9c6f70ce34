/**
 * The sum of 1/k^theta that scales a zipf distribution. It is added term by term, as fio adds it, because
 * a closed form would round differently and move some draws. Partial sums are kept, so only the first
 * large file of a worker pays for it.
 */

/** fio stops here, whatever the size of the file. */
const MAX_TERMS = 10_000_000;
const TERMS_PER_CHECKPOINT = 1000;
const FIRST_SERIES_TERM = 250_000;
const MAX_CACHED_THETAS = 64;

const checkpointsByTheta = new Map<number, number[]>();

export function zeta(count: number, theta: number): number {
  const terms = Math.min(count, MAX_TERMS);
  const checkpoints = checkpointsOf(theta);
  const last = Math.floor(terms / TERMS_PER_CHECKPOINT);
  for (let known = checkpoints.length - 1; known < last; known++) {
    const done = known * TERMS_PER_CHECKPOINT;
    checkpoints.push(addTerms(checkpoints[known], done, done + TERMS_PER_CHECKPOINT, theta));
  }
  return addTerms(checkpoints[last], last * TERMS_PER_CHECKPOINT, terms, theta);
}

function checkpointsOf(theta: number): number[] {
  let checkpoints = checkpointsByTheta.get(theta);
  if (!checkpoints) {
    if (checkpointsByTheta.size === MAX_CACHED_THETAS) checkpointsByTheta.clear();
    checkpoints = [0];
    checkpointsByTheta.set(theta, checkpoints);
  }
  return checkpoints;
}

function addTerms(sumSoFar: number, done: number, last: number, theta: number): number {
  let sum = sumSoFar;
  if (done < FIRST_SERIES_TERM) {
    for (let term = done + 1; term <= last; term++) sum += (1 / term) ** theta;
    return sum;
  }
  // This far out, the binomial series of (1 + x)^-theta is as exact as a power, and far faster.
  const base = (1 / done) ** theta;
  const [c1, c2, c3, c4, c5, c6] = [1, 2, 3, 4, 5, 6].map((order) => (theta + order - 1) / order);
  for (let term = done + 1; term <= last; term++) {
    const x = (term - done) / done;
    sum += base * (1 - c1 * x * (1 - c2 * x * (1 - c3 * x * (1 - c4 * x * (1 - c5 * x * (1 - c6 * x))))));
  }
  return sum;
}
