/**
 * Whether each value is in a longest increasing subsequence of those that are not negative. Given
 * the old position of each row, these are the most rows that can stay where they are.
 */
export function longestIncreasingRun(values: readonly number[]): boolean[] {
  // For each length, the index at which the lowest run of that length ends.
  const ends: number[] = []
  const previous = values.map(() => -1)

  values.forEach((value, index) => {
    if (value < 0) return
    let high = ends.length
    // Most rows are still in order, and need no search.
    let low = high > 0 && values[ends[high - 1]!]! < value ? high : 0
    while (low < high) {
      const middle = (low + high) >> 1
      if (values[ends[middle]!]! < value) low = middle + 1
      else high = middle
    }
    if (low > 0) previous[index] = ends[low - 1]!
    ends[low] = index
  })

  const isInRun = values.map(() => false)
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]!) isInRun[index] = true
  return isInRun
}
