/**
 * The candidate that `name` is most likely a misspelling of, ignoring case. About one letter in
 * three may be wrong, and the earlier candidate wins a tie.
 *
 * @example
 * closest('veiwmodel', ['viewModel', 'service']) // 'viewModel'
 */
export function closest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let allowed = name.length < 2 ? 0 : Math.max(1, Math.floor(name.length / 3))
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > allowed) continue
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase())
    if (distance > allowed) continue
    best = candidate
    allowed = distance - 1
  }
  return best
}

/** A hint that names the closest candidate, or `fallbackHint` when none is close. */
export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  fallbackHint: string,
): string {
  const suggestion = closest(name, candidates)
  return suggestion === undefined ? fallbackHint : `Did you mean \`${suggestion}\`?`
}

/** Inserting, deleting or replacing a letter is one edit, and so is swapping two neighbours. */
function editDistance(from: string, to: string): number {
  const rows: number[][] = []
  const cost = (i: number, j: number) => (i < 0 || j < 0 ? i + j + 2 : (rows[i]?.[j] ?? 0))
  for (let i = 0; i < from.length; i++) {
    const row: number[] = []
    rows.push(row)
    for (let j = 0; j < to.length; j++) {
      const isSwap = i > 0 && j > 0 && from[i] === to[j - 1] && from[i - 1] === to[j]
      row[j] = Math.min(
        cost(i - 1, j) + 1,
        cost(i, j - 1) + 1,
        cost(i - 1, j - 1) + (from[i] === to[j] ? 0 : 1),
        isSwap ? cost(i - 2, j - 2) + 1 : Infinity,
      )
    }
  }
  return cost(from.length - 1, to.length - 1)
}
