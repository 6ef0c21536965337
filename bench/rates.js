// Loads servers in turns, and tells what each managed in a second.
import assert from 'node:assert/strict'
import autocannon from 'autocannon'
import { heading, inTurns, median, rounded } from './report.js'
import { ask } from './servers.js'

const ROUNDS = 9
/** V8 takes thousands of requests to optimise what runs once in each. */
const WARM_UP_ROUNDS = 4
const SECONDS = 2
export const CONNECTIONS = 10

/** Takes autocannon's options and counts the requests, all of which have to succeed. */
export async function flood(options) {
  const result = await autocannon({ connections: CONNECTIONS, ...options })
  assert.equal(result.errors + result.non2xx, 0)
  return result.requests.total
}

/**
 * Each subject has the `url` of its server, and a `prepare` that is not timed. That gives a function
 * which loads the server for so many seconds, and counts what was done. Gives the rates by name.
 */
export async function ratesOf(title, subjects, turns = {}) {
  const { rounds = ROUNDS, warmUpRounds = WARM_UP_ROUNDS, seconds: duration = SECONDS } = turns
  const cpu = Object.fromEntries(Object.keys(subjects).map((name) => [name, []]))
  async function measure({ url, prepare }, name) {
    const load = await prepare()
    const [cpuBefore, start] = [await ask(url, 'cpu'), performance.now()]
    const count = await load(duration)
    const seconds = (performance.now() - start) / 1000
    cpu[name].push((((await ask(url, 'cpu')) - cpuBefore) * 1000) / count)
    return count / seconds
  }

  await inTurns(subjects, warmUpRounds, measure)
  const rates = await inTurns(subjects, rounds, measure)
  heading(`${title}, median of ${rounds} rounds of ${duration} s:`)
  const row = (name) => ({
    'per second': rounded(median(rates[name])),
    'µs of server CPU': rounded(median(cpu[name].slice(warmUpRounds))),
  })
  console.table(Object.fromEntries(Object.keys(subjects).map((name) => [name, row(name)])))
  return rates
}
