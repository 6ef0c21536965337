// Serves the orders page from Dotwire and from hand-written express, in turns, on loopback.
import assert from 'node:assert/strict'
import { cpus } from 'node:os'
import autocannon from 'autocannon'
import { Session } from '../test/support/session.js'
import { serveDotwire, servePeer } from './servers.js'

const ROUNDS = 5
const SECONDS = 3

const servers = {
  'Hand-written express': await servePeer('express.js'),
  Dotwire: await serveDotwire('orders'),
}

const rowsOf = async (url) => (await (await fetch(url)).text()).match(/<tr>.*?<\/tr>/g)
const [expected, actual] = await Promise.all(Object.values(servers).map(rowsOf))
assert.equal(expected.length, 100)
assert.deepEqual(actual, expected)

/** No request sends a cookie, so each is a new visitor and a new entry in the state cache. */
async function requestsPerSecond(url, duration) {
  const result = await autocannon({ url, duration, connections: 10 })
  assert.equal(result.errors + result.non2xx, 0)
  return result.requests.total / result.duration
}

const rates = new Map(Object.keys(servers).map((name) => [name, []]))
for (const url of Object.values(servers)) await requestsPerSecond(url, 2)
for (let round = 0; round < ROUNDS; round++) {
  for (const [name, url] of Object.entries(servers)) {
    rates.get(name).push(await requestsPerSecond(url, SECONDS))
  }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]
const [ceiling] = rates.values()
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`)
console.log(`A page of 100 rows, median of ${ROUNDS} rounds of ${SECONDS} s:`)
console.table(
  Object.fromEntries(
    [...rates].map(([name, values]) => [
      name,
      {
        'requests per second': Math.round(median(values)),
        relative: Number(median(values.map((rate, round) => rate / ceiling[round])).toFixed(2)),
      },
    ]),
  ),
)

const page = await Session.open(servers.Dotwire)
const message = {
  command: page.idOf('_root.pay(_this)'),
  shape: page.shape,
  items: [[41, 42]],
  stateId: page.stateId,
}
const { status, ...answer } = await page.post(message)
assert.deepEqual([status, answer.patch], [200, { orders: { 41: { status: 'Paid' } } }])
const bytes = (json) => Buffer.byteLength(JSON.stringify(json))
console.log(`Paying one order: ${bytes(message)} bytes of body up, ${bytes(answer)} down.`)
process.exit()
