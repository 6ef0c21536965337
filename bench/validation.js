// Validates an invoice of 1,000 lines in a postback, and with class-validator's own call.
import assert from 'node:assert/strict'
import { Session } from '../test/support/session.js'
import { heading, inTurns, median, ratioOf, rounded, target } from './report.js'
import { serveDotwire } from './servers.js'

const ROUNDS = 501

const page = await Session.open(await serveDotwire('invoice'))

const subjects = {
  async 'class-validator'() {
    await page.command('askClassValidator()')
    return page.state
  },
  async Dotwire() {
    const { invalid } = await page.command('save()')
    const { result } = await page.call('ms = Stopwatch.read()', [])
    return {
      ms: result,
      errors: invalid.map(({ path, message }) => `${path.join('.')}: ${message}`),
    }
  },
}

const [expected, actual] = [await subjects['class-validator'](), await subjects.Dotwire()]
assert.equal(expected.errors.length, 100)
assert.deepEqual(new Set(actual.errors), new Set(expected.errors))

const time = async (validate) => (await validate()).ms
await inTurns(subjects, 100, time)
const times = await inTurns(subjects, ROUNDS, time)
heading(`Validating 1,000 nested items with 100 errors, median of ${ROUNDS} rounds:`)
console.table(
  Object.fromEntries(
    Object.entries(times).map(([name, ms]) => [name, { ms: rounded(median(ms)) }]),
  ),
)
target('Validation, times as fast', ratioOf(times['class-validator'], times.Dotwire), {
  atLeast: 4,
})
process.exit()
