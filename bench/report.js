// How every benchmark takes turns, sums up and says whether a target holds.

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

/** Three significant digits. */
export const rounded = (value) => Number(value.toPrecision(3))

/**
 * Measures each of `subjects` once a round, so that a slow minute of the machine falls on all alike.
 * Each round starts with the next one. Gives the results by name, in the order of the rounds.
 */
export async function inTurns(subjects, rounds, measure) {
  const entries = Object.entries(subjects)
  const results = Object.fromEntries(entries.map(([name]) => [name, []]))
  for (let round = 0; round < rounds; round++) {
    for (const offset of entries.keys()) {
      const [name, subject] = entries[(round + offset) % entries.length]
      results[name].push(await measure(subject, name))
    }
  }
  return results
}

/** The median of each round's ratio. */
export const ratioOf = (results, others) =>
  median(results.map((result, round) => result / others[round]))

export function heading(text) {
  console.log(`\n${text}`)
}

/** A missed target is printed as such, and fails the run. */
export function target(what, value, { atLeast = -Infinity, atMost = Infinity }) {
  const holds = value >= atLeast && value <= atMost
  const bound = atMost === Infinity ? `at least ${atLeast}` : `at most ${atMost}`
  const shown = Number.isInteger(value) ? value : rounded(value)
  console.log(`${holds ? 'met   ' : 'MISSED'} ${what}: ${shown} (${bound})`)
  if (!holds) process.exitCode = 1
}
