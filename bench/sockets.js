// Opens 5,000 subscribed sockets, each of another browser, to `dotwire start` on loopback. It
// measures the server's memory for each, and broadcasts to them. It fails if a target is missed.
import { setTimeout as delay } from 'node:timers/promises'
import { pageDataIn, Session } from '../test/support/session.js'
import { Socket } from '../test/support/socket.js'
import { BROWSER_HEADERS } from './browser-requests.js'
import { heading, median, rounded, target } from './report.js'
import { ask, serveDotwire, stop } from './servers.js'

const SOCKETS = 5000
const MAX_BYTES_EACH = 30_000
const BROADCASTS = 5
const AT_ONCE = 50
const PATIENCE_MS = 60_000

async function inBatches(items, make) {
  const made = []
  for (let start = 0; start < items.length; start += AT_ONCE) {
    made.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(make))))
  }
  return made
}

/** As much of a `Session` as a socket needs. It keeps these headers, so they are of a browser's size. */
async function loadPage(url) {
  const response = await fetch(url, { headers: BROWSER_HEADERS })
  const { resources } = pageDataIn(await response.text())
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(';')[0])
  const headers = { ...BROWSER_HEADERS, cookie: cookies.join('; ') }
  return { url, headers, resources }
}

async function listen(page) {
  const socket = await Socket.open(page)
  const answer = await socket.subscribe()
  if ('refused' in answer) throw new Error(answer.message)
  return socket
}

/** Counts the sockets that get this very message, and times the last of them. */
async function broadcast(url, publisher, sockets, cents) {
  let reached = 0
  const arrivals = sockets.map(async (socket) => {
    await socket.next(({ body }) => body?.cents === cents)
    reached++
  })
  const cpuBefore = await ask(url, 'cpu')
  const start = performance.now()
  await publisher.call('Prices.publish', [cents])
  await Promise.race([Promise.allSettled(arrivals), delay(PATIENCE_MS)])
  return { reached, ms: performance.now() - start, cpu: (await ask(url, 'cpu')) - cpuBefore }
}

async function measure(pagePath) {
  const url = await serveDotwire('live')
  const publisher = await Session.open(url)
  const pages = await inBatches(Array(SOCKETS).fill(url + pagePath), loadPage)
  const before = await ask(url, 'memory')
  const sockets = await inBatches(pages, listen)

  const rounds = []
  for (let round = 1; round <= BROADCASTS; round++) {
    rounds.push(await broadcast(url, publisher, sockets, round))
  }
  const after = await ask(url, 'memory')
  // By then, each page has to show its cookies over HTTP before it hears more.
  await ask(url, 'skipMinute')
  const late = await broadcast(url, publisher, sockets, BROADCASTS + 1)
  await Promise.all(sockets.map((socket) => socket.close()))
  stop(url)

  return {
    heap: (after.heap - before.heap) / SOCKETS,
    rss: (after.rss - before.rss) / SOCKETS,
    totalRss: after.rss,
    reached: Math.min(...[...rounds, late].map(({ reached }) => reached)),
    ms: median(rounds.map(({ ms }) => ms)),
    cpu: median(rounds.map(({ cpu }) => cpu)),
    late,
  }
}

const results = { Anonymous: await measure('/'), 'Signed in': await measure('/members') }

const ROWS = {
  'Heap and external per socket, KB': ({ heap }) => rounded(heap / 1000),
  'RSS per socket, KB': ({ rss }) => rounded(rss / 1000),
  'RSS of the process, MB': ({ totalRss }) => rounded(totalRss / 1e6),
  [`Broadcast, median of ${BROADCASTS}, ms`]: ({ ms }) => rounded(ms),
  '  of server CPU, ms': ({ cpu }) => rounded(cpu),
  'Broadcast with cookies shown anew, ms': ({ late }) => rounded(late.ms),
  '  of server CPU in that, ms': ({ late }) => rounded(late.cpu),
}
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))

heading(`${SOCKETS} sockets. Memory is the growth since their pages were loaded, after GC.`)
console.table(mapValues(ROWS, (cell) => mapValues(results, cell)))
for (const [name, { heap, rss, reached }] of Object.entries(results)) {
  target(`${name}, bytes for each socket`, Math.max(heap, rss), { atMost: MAX_BYTES_EACH })
  target(`${name}, fewest sockets that a broadcast reached`, reached, { atLeast: SOCKETS })
}
process.exit()
