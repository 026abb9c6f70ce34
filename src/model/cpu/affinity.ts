/** An affinity is a list of CPUs in rising order. */
export function allowsCpu(affinity: readonly number[], cpu: number): boolean {
  let low = 0;
  let high = affinity.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (affinity[middle] < cpu) low = middle + 1;
    else high = middle;
  }
  return low < affinity.length && affinity[low] === cpu;
}
