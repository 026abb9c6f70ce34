// The unit of cost: one "bare event" is a step of an event loop that does nothing but replace the root of
// a binary heap of 64 events. Costs in this unit carry over from one machine to another.

const HEAP_SIZE = 64;
const STEPS = 4_000_000;

function churn(steps) {
  const due = Float64Array.from({ length: HEAP_SIZE }, (_, index) => index);
  const owners = Int32Array.from(due);
  const visits = new Float64Array(HEAP_SIZE);
  let noise = 1;
  while (steps-- > 0) {
    const owner = owners[0];
    visits[owner] += 1;
    // Marsaglia's xorshift32.
    noise ^= noise << 13;
    noise ^= noise >>> 17;
    noise ^= noise << 5;
    const nextDue = due[0] + (noise & 4095) + 1;
    let hole = 0;
    let below = 1;
    while (below < HEAP_SIZE) {
      if (below + 1 < HEAP_SIZE && due[below + 1] < due[below]) below += 1;
      if (nextDue <= due[below]) break;
      due[hole] = due[below];
      owners[hole] = owners[below];
      hole = below;
      below = 2 * hole + 1;
    }
    due[hole] = nextDue;
    owners[hole] = owner;
  }
  return visits;
}

/** The CPU time of the whole process while `work` runs, in ns. */
export async function cpuNsOf(work) {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return 1000 * (user + system);
}

export async function bareEventNs() {
  return (await cpuNsOf(() => churn(STEPS))) / STEPS;
}
