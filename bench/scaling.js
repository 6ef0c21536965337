// Renders the orders page and pays an order, with ever ten times the rows.
import assert from 'node:assert/strict'
import { Session } from '../test/support/session.js'
import { send } from './browser-requests.js'
import { overHttp } from './paying/clients.js'
import { heading, inTurns, median, ratioOf, rounded, target } from './report.js'
import { ask, serveDotwire } from './servers.js'

const ROUNDS = 15
const REQUESTS = 20
const SIZES = [100, 1000, 10_000]

const url = await serveDotwire('orders')
const command = (await Session.open(url)).idOf('_root.pay(_this)')

/** Each gives a function that makes one request. */
const WORK = {
  Render: async (address, rows) => {
    assert.equal((await send(address)).text.split('<tr>').length - 1, rows)
    return () => send(address)
  },
  Postback: async (address) => {
    const page = await overHttp(address, command)
    return (turn) => page.pay(turn)
  },
}

async function measure(request) {
  await ask(url, 'countAllocations')
  const before = await ask(url, 'cpu')
  for (let turn = 0; turn < REQUESTS; turn++) await request(turn)
  const cpu = (await ask(url, 'cpu')) - before
  return { time: cpu / REQUESTS, memory: (await ask(url, 'allocated')) / REQUESTS }
}

for (const [work, prepare] of Object.entries(WORK)) {
  const sizes = Object.fromEntries(SIZES.map((rows) => [`${rows} rows`, rows]))
  const run = async (rows) => measure(await prepare(`${url}/?rows=${rows}`, rows))
  await inTurns(sizes, 3, run)
  const results = await inTurns(sizes, ROUNDS, run)
  const all = (rows, what) => results[`${rows} rows`].map((result) => result[what])

  heading(`${work}, one request, median of ${ROUNDS} rounds of ${REQUESTS}:`)
  console.table(
    SIZES.map((rows) => ({
      rows,
      'ms of server CPU': rounded(median(all(rows, 'time'))),
      'KB allocated': rounded(median(all(rows, 'memory')) / 1000),
    })),
  )
  for (const rows of SIZES.slice(1)) {
    for (const what of ['time', 'memory']) {
      const ratio = ratioOf(all(rows, what), all(rows / 10, what))
      target(`${work} of ${rows} rows, times the ${what} of ${rows / 10}`, ratio, { atMost: 12 })
    }
  }
}
process.exit()
