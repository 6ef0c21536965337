// Reads a filtered, sorted page of a million rows through the REST API, and from hand-written SQL.
import assert from 'node:assert/strict'
import { flood, ratesOf } from './rates.js'
import { heading, ratioOf, target } from './report.js'
import { CUSTOMERS, databases, REGIONS, SALES } from './sales/databases.js'
import { ask, serveDotwire, servePeer, stop } from './servers.js'

const TURNS = { rounds: 5, warmUpRounds: 1, seconds: 1 }
/** V8 takes thousands of requests to optimise what runs once in each. */
const WARM_UP_REQUESTS = 8000
const ADDRESSES = 100

const FILTERS = {
  selective: { field: 'customerId', values: CUSTOMERS },
  broad: { field: 'region', values: REGIONS },
}

/** Spread over the table, so that no two requests in a row read the same rows. */
const pathsOf = ({ field, values }) =>
  Array.from({ length: ADDRESSES }, (_, index) => {
    const value = ((index * 97) % values) + 1
    return `/api/sales?filter=${field}%3D${value}&sort=-placedAt&pageSize=20`
  })

async function jsonAt(url) {
  const response = await fetch(url)
  assert.equal(response.status, 200)
  return response.json()
}

function warmUp(url) {
  const requests = pathsOf(FILTERS.selective).map((path) => ({ path }))
  return flood({ url, requests, amount: WARM_UP_REQUESTS })
}

async function compare(title, filter, dotwire, byHand) {
  const paths = pathsOf(filter)
  for (const path of paths.slice(0, 3)) {
    const expected = await jsonAt(byHand + path)
    assert.deepEqual([expected.items.length, expected.totalCount], [20, SALES / filter.values])
    assert.deepEqual(await jsonAt(dotwire + path), expected)
  }

  const requests = paths.map((path) => ({ path }))
  const loading = (url) => async (duration) => {
    const count = await flood({ url, requests, duration })
    // What is still queued would be charged to the next subject.
    await jsonAt(url + paths[0])
    return count
  }
  const subject = (url) => ({ url, prepare: () => loading(url) })
  const rates = await ratesOf(
    title,
    { 'By hand': subject(byHand), Dotwire: subject(dotwire) },
    TURNS,
  )
  target(`${title}, times by hand`, ratioOf(rates.Dotwire, rates['By hand']), { atLeast: 0.7 })
}

async function countQueries(name, dotwire) {
  const counts = {}
  for (const size of [10, 100, 1000]) {
    const query = 'filter=region%3D1&sort=-placedAt&select=title,customer.name,tags.name'
    const before = await ask(dotwire, 'queries')
    const { items } = await jsonAt(`${dotwire}/api/sales?${query}&pageSize=${size}`)
    assert.equal(
      items.filter(({ customer, tags }) => customer.name && tags.length === 2).length,
      size,
    )
    counts[size] = (await ask(dotwire, 'queries')) - before
  }
  assert.ok(counts[10] > 0)
  heading(`${name}: queries for a page with a relation and a many-to-many, by its size:`)
  console.table(counts)
  const growth = Math.max(...Object.values(counts)) - counts[10]
  target(`${name}, more queries for a larger page`, growth, { atMost: 0 })
}

for await (const { name, env, fill } of databases()) {
  // Dotwire makes the tables and the indexes.
  const dotwire = await serveDotwire('sales', { env })
  await fill()
  const byHand = await servePeer('sales.js', env)
  await Promise.all([dotwire, byHand].map(warmUp))
  for (const [kind, filter] of Object.entries(FILTERS))
    await compare(`${name}, ${kind} filter`, filter, dotwire, byHand)
  await countQueries(name, dotwire)
  for (const server of [dotwire, byHand]) stop(server)
}
process.exit()
