/**
 * The indexes of a longest increasing subsequence, without negative values. Given the old position
 * of each row, these are the most rows that can stay where they are.
 */
export function longestIncreasingRun(values: readonly number[]): Set<number> {
  // For each length, the index at which the lowest run of that length ends.
  const ends: number[] = []
  const previous: (number | undefined)[] = []

  values.forEach((value, index) => {
    if (value < 0) return
    let low = 0
    let high = ends.length
    while (low < high) {
      const middle = (low + high) >> 1
      if (values[ends[middle]!]! < value) low = middle + 1
      else high = middle
    }
    previous[index] = ends[low - 1]
    ends[low] = index
  })

  const run = new Set<number>()
  for (let index = ends.at(-1); index !== undefined; index = previous[index]) run.add(index)
  return run
}
