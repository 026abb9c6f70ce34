/** Finds what a misspelt word was meant to be, so that an error can offer it as the fix. */

/** No name of ours is longer, and the comparison is quadratic. */
const WORD_LENGTH_MAX = 64;

/** The candidate closest to `word`, or nothing when none is close enough to be a likely slip. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > WORD_LENGTH_MAX) return undefined;
  const typed = bare(word);
  if (typed === "") return undefined;
  const editsMax = Math.max(1, Math.floor(typed.length / 3));

  let best: string | undefined;
  let bestEdits = Number.POSITIVE_INFINITY;
  for (const candidate of candidates) {
    const meant = bare(candidate);
    let edits = editDistance(typed, meant);
    // A word cut short or run on is a likely slip too, but ranks after any plain misspelling.
    if (edits > editsMax) {
      if (!startsAlike(typed, meant)) continue;
      edits += editsMax;
    }
    if (edits < bestEdits) [best, bestEdits] = [candidate, edits];
  }
  return best;
}

/** Letter case and separators are the commonest slips, so they cost nothing. */
function bare(word: string): string {
  return word.toLowerCase().replace(/[\s_.-]/g, "");
}

function startsAlike(a: string, b: string): boolean {
  return Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a));
}

/** Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + change);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], twoAbove[j - 2] + 1);
    }
    [twoAbove, above] = [above, row];
  }
  return above[b.length];
}
