// Opens 5,000 subscribed sockets, each of another browser, to `dotwire start` on loopback. It
// measures the server's memory for each, and broadcasts to them. It fails if a target is missed.
import { execFileSync, fork } from 'node:child_process'
import { once } from 'node:events'
import { cpus } from 'node:os'
import { setTimeout as delay } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { Session } from '../test/support/session.js'
import { Socket } from '../test/support/socket.js'

const SOCKETS = 5000
const MAX_BYTES_EACH = 30_000
const BROADCASTS = 5
const AT_ONCE = 50
const PATIENCE_MS = 60_000

/** A socket keeps its handshake's headers, so they have to be of a browser's size. */
const BROWSER_HEADERS = {
  'user-agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  'accept-language': 'en-GB,en;q=0.9',
  'cache-control': 'no-cache',
  pragma: 'no-cache',
}

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url))
const CLI = path('../dist/cli/main.js')

async function serve() {
  const child = fork(CLI, ['start', path('live'), '--port', '0'], {
    execArgv: ['--expose-gc', '--import', new URL('sockets-probe.js', import.meta.url).href],
    env: { ...process.env, DOTWIRE_SECRET: 'for the benchmark only', HOST: '', REDIS_URL: '' },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  })
  const stop = () => child.kill('SIGKILL')
  process.on('exit', stop)
  const url = await new Promise((resolve, reject) => {
    child.stdout.on('data', (text) => {
      const [address] = /(?<=listening on )\S+(?=\n)/.exec(text) ?? []
      if (address) resolve(address)
    })
    child.on('exit', () => reject(new Error('The server ended.')))
  })
  async function ask(question) {
    child.send(question)
    return (await once(child, 'message'))[0]
  }
  return { url, ask, stop }
}

async function inBatches(items, make) {
  const made = []
  for (let start = 0; start < items.length; start += AT_ONCE) {
    made.push(...(await Promise.all(items.slice(start, start + AT_ONCE).map(make))))
  }
  return made
}

/** As much of a `Session` as a socket needs. */
async function loadPage(url) {
  const response = await fetch(url, { headers: BROWSER_HEADERS })
  const [json] = /(?<=id="dotwire-page">).*?(?=<\/script>)/s.exec(await response.text())
  const cookies = response.headers.getSetCookie().map((cookie) => cookie.split(';')[0])
  const headers = { ...BROWSER_HEADERS, cookie: cookies.join('; ') }
  return { url, headers, resources: JSON.parse(json).resources }
}

async function listen(page) {
  const socket = await Socket.open(page)
  const answer = await socket.subscribe()
  if ('refused' in answer) throw new Error(answer.message)
  return socket
}

/** Counts the sockets that get this very message, and times the last of them. */
async function broadcast(server, publisher, sockets, cents) {
  let reached = 0
  const arrivals = sockets.map(async (socket) => {
    await socket.next(({ body }) => body?.cents === cents)
    reached++
  })
  const cpuBefore = await server.ask('cpu')
  const start = performance.now()
  await publisher.call('Prices.publish', [cents])
  await Promise.race([Promise.allSettled(arrivals), delay(PATIENCE_MS)])
  return { reached, ms: performance.now() - start, cpu: (await server.ask('cpu')) - cpuBefore }
}

async function measure(pagePath) {
  const server = await serve()
  const publisher = await Session.open(server.url)
  const pages = await inBatches(Array(SOCKETS).fill(server.url + pagePath), loadPage)
  const before = await server.ask('memory')
  const sockets = await inBatches(pages, listen)

  const rounds = []
  for (let round = 1; round <= BROADCASTS; round++) {
    rounds.push(await broadcast(server, publisher, sockets, round))
  }
  const after = await server.ask('memory')
  // By then, each page has to show its cookies over HTTP before it hears more.
  await server.ask('skipMinute')
  const late = await broadcast(server, publisher, sockets, BROADCASTS + 1)
  await Promise.all(sockets.map((socket) => socket.close()))
  server.stop()

  const median = (name) => rounds.map((it) => it[name]).sort((a, b) => a - b)[BROADCASTS >> 1]
  return {
    heap: (after.heap - before.heap) / SOCKETS,
    rss: (after.rss - before.rss) / SOCKETS,
    totalRss: after.rss,
    reached: Math.min(...[...rounds, late].map(({ reached }) => reached)),
    ms: median('ms'),
    cpu: median('cpu'),
    late,
  }
}

execFileSync(process.execPath, [CLI, 'build', path('live')])
const results = { Anonymous: await measure('/'), 'Signed in': await measure('/members') }

const rounded = (value, places = 0) => Number(value.toFixed(places))
const ROWS = {
  'Heap and external per socket, KB': ({ heap }) => rounded(heap / 1000, 1),
  'RSS per socket, KB': ({ rss }) => rounded(rss / 1000, 1),
  'RSS of the process, MB': ({ totalRss }) => rounded(totalRss / 1e6),
  'Fewest sockets that a broadcast reached': ({ reached }) => reached,
  [`Broadcast, median of ${BROADCASTS}, ms`]: ({ ms }) => rounded(ms),
  '  of server CPU, ms': ({ cpu }) => rounded(cpu),
  'Broadcast with cookies shown anew, ms': ({ late }) => rounded(late.ms),
  '  of server CPU in that, ms': ({ late }) => rounded(late.cpu),
}
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value)]))

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`)
console.log(`${SOCKETS} sockets. Memory is the growth since their pages were loaded, after GC.`)
console.table(mapValues(ROWS, (cell) => mapValues(results, cell)))

const misses = Object.entries(results).flatMap(([name, { heap, rss, reached }]) => [
  ...(Math.max(heap, rss) < MAX_BYTES_EACH ? [] : [`${name}: a socket takes 30 KB or more.`]),
  ...(reached === SOCKETS ? [] : [`${name}: a broadcast reached only ${reached} sockets.`]),
])
for (const miss of misses) console.error(miss)
process.exit(misses.length > 0 ? 1 : 0)
