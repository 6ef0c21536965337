import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { Session } from '../support/session.js'
import { APP } from './fuzz/app.js'
import { Fuzzer } from './fuzz/fuzzer.js'

// To search further: FUZZ_SEED=7 FUZZ_COUNT=100000 npx vitest run test/faults/fuzz
const SEED = Number(process.env.FUZZ_SEED ?? 1)
const COUNT = Number(process.env.FUZZ_COUNT ?? 10_000)
const VISITORS = 4

/** The least share of the messages, in percent. Without these, all might fail the first check. */
const SPREAD = {
  ...Object.fromEntries(
    Object.entries({
      ran: 8,
      misfit: 8,
      'bad envelope': 2,
      tampered: 2,
      invalid: 0.3,
      too_large: 0.2,
      item_gone: 0.1,
      outdated: 0.1,
    }).flatMap(([outcome, share]) => ['http', 'socket'].map((way) => [`${way} ${outcome}`, share])),
  ),
  'frame taken': 1,
  'frame closed 4400': 1,
}

/** For a frame that is malformed, or is not UTF-8. Any other code is the server's failure. */
const isFairClose = (outcome) => /closed (4400|1007)$/.test(outcome)

const app = new App(APP)
beforeAll(async () => {
  await app.build()
  await app.serve('start', { DOTWIRE_SECRET: 'for this test only' })
})
afterAll(() => app.remove())

const changedPrototypes = async (query = '') =>
  (await Session.open(`${app.url}/prototypes${query}`)).state.changed

test('the messages that are mutated are good ones', async () => {
  const fuzzer = await Fuzzer.open(app.url, 0)
  for (const answer of await fuzzer.sendUnchanged()) {
    expect(Object.keys(answer).join()).toMatch(/^status,(stateId|result)/)
  }
  await fuzzer.run(0)
})

test(
  `${COUNT} mutated messages give no crash, no 500 and no changed prototype`,
  { timeout: COUNT * 30 },
  async () => {
    const seeds = Array.from({ length: VISITORS }, (_, index) => SEED * VISITORS + index)
    const fuzzers = await Promise.all(seeds.map((seed) => Fuzzer.open(app.url, seed)))
    await Promise.all(fuzzers.map((fuzzer) => fuzzer.run(COUNT / VISITORS)))

    const outcomes = fuzzers.flatMap(({ outcomes }) => outcomes)
    const shareOf = (wanted) => (100 * outcomes.filter((it) => it === wanted).length) / COUNT
    expect(app.output.match(/^.*(\bError\b|\bfailed\b).*$/gm) ?? []).toEqual([])
    expect(fuzzers.flatMap(({ faults }) => faults).slice(0, 3)).toEqual([])
    expect(outcomes.filter((it) => it.includes('closed') && !isFairClose(it))).toEqual([])
    expect(await changedPrototypes()).toEqual([])

    expect(outcomes).toHaveLength(COUNT)
    for (const [outcome, least] of Object.entries(SPREAD)) {
      expect(shareOf(outcome), outcome).toBeGreaterThan(least)
    }
    expect(shareOf('http bad envelope') + shareOf('socket bad envelope')).toBeLessThan(20)
  },
)

test.each([
  [{ email: 'a\ud800@example.com', again: 'a\ud800@example.com' }, ['email']],
  [{ rate: 1e-9 }, ['rate']],
  [{ rate: 1.25e-7 }, ['rate']],
  [{ rate: 1e-7 }, []],
  [{ rate: 1.5e-7 }, []],
])('%j, which class-validator cannot judge, has the errors %j', async (booking, members) => {
  const page = await Session.open(app.url)
  const { status, invalid = [] } = await page.command('save()', { patch: { booking } })
  expect([status, invalid.map(({ path }) => path.at(-1))]).toEqual([200, members])
})

test('a changed prototype would be seen', async () => {
  expect(await changedPrototypes('?spoil')).toEqual(['Object.prototype', 'an object in state'])
})
