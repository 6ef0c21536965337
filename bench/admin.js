// Exports 100,000 of a million rows while other requests are served, and times the admin on them.
import assert from 'node:assert/strict'
import { parse } from 'csv-parse/sync'
import { fromBufferPromise } from 'yauzl'
import { launchBrowser } from '../test/support/launch-browser.js'
import { heading, median, rounded, target } from './report.js'
import { databases } from './sales/databases.js'
import { ask, serveDotwire, stop } from './servers.js'

const EXPORTED = 100_000
const MEGABYTE = 2 ** 20
const ROUNDS = 5

/** In milliseconds: where an index finds the rows, and where every row has to be read. */
const [INDEXED, SCANNED] = [100, 1000]

const LISTS = {
  'first page': ['', 'Sale 25', INDEXED],
  'page 20,000': ['page=20000', 'Sale 500000', INDEXED],
  'filtered and sorted': ['filter=region%3D3&sort=-placedAt', 'Sale 999992', INDEXED],
  'sorted without an index': ['sort=-title', 'Sale 999999', SCANNED],
  'searched for one row': ['search=765432', 'Sale 765432', SCANNED],
}

/** Each round types another digit after these. */
const LOOKUPS = {
  'a common word': ['sale ', INDEXED],
  'one row': ['76543', SCANNED],
}

async function timed(work) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

async function bytesAt(url) {
  const response = await fetch(url)
  assert.equal(response.status, 200)
  return Buffer.from(await response.arrayBuffer())
}

const ROWS_IN = {
  csv: (bytes) => parse(bytes).length - 1,
  async xlsx(bytes) {
    const zip = await fromBufferPromise(bytes)
    for await (const entry of zip.eachEntry()) {
      if (!entry.fileName.endsWith('sheet1.xml')) continue
      const xml = Buffer.concat(await (await zip.openReadStreamPromise(entry)).toArray())
      return xml.toString().split('<row ').length - 2
    }
    return 0
  },
}

/** The server has to be new, since a process keeps some of the memory that it has once had. */
async function measureExport(name, url, format) {
  const { rss } = await ask(url, 'memory')
  const waits = []
  const state = {}
  const others = async () => {
    while (!state.file) waits.push(await timed(() => bytesAt(`${url}/api/sales/7`)))
  }
  const address = `${url}/api/sales/export?format=${format}&sort=-placedAt`
  const [time] = await Promise.all([
    timed(async () => (state.file = await bytesAt(address))),
    others(),
  ])
  const extra = ((await ask(url, 'peakMemory')) - rss) / MEGABYTE
  assert.equal(await ROWS_IN[format](state.file), EXPORTED)

  heading(
    `${name}: ${format} of ${rounded(state.file.length / MEGABYTE)} MB in ${rounded(time / 1000)} s, beside ${waits.length} other requests`,
  )
  target('Extra memory at the peak, MB', extra, { atMost: 100 })
  target('Median wait of the others, ms', median(waits), { atMost: INDEXED })
  target('Longest wait of the others, ms', Math.max(...waits), { atMost: SCANNED })
}

async function measureLists(name, url) {
  heading(`${name}: the admin's list, median ms`)
  for (const [title, [query, expected, atMost]] of Object.entries(LISTS)) {
    const load = async () =>
      assert.ok((await bytesAt(`${url}/admin/sales?${query}`)).includes(expected), title)
    const times = []
    for (let round = 0; round < ROUNDS; round++) times.push(await timed(load))
    target(title, median(times), { atMost })
  }
}

/** From the request's leaving the browser to the end of its answer. */
async function measureLookups(name, url, browser) {
  heading(`${name}: the admin's lookup, median ms`)
  const page = await browser.newPage()
  await page.goto(`${url}/admin/refunds/new`)
  for (const [title, [start, atMost]] of Object.entries(LOOKUPS)) {
    const times = []
    for (let round = 1; round <= ROUNDS; round++) {
      const typed = `${start}${round}`
      const finished = page.waitForEvent('requestfinished', (it) =>
        it.postData()?.includes(`"${typed}"`),
      )
      await page.getByRole('combobox').fill(typed)
      const request = await finished
      assert.match(await (await request.response()).text(), /Sale \d/)
      times.push(request.timing().responseEnd)
    }
    target(title, median(times), { atMost })
  }
  await page.close()
}

const browser = await launchBrowser()
for await (const { name, env, fill } of databases()) {
  const first = await serveDotwire('sales', { env })
  await fill()
  await measureExport(name, first, 'csv')
  stop(first)
  const server = await serveDotwire('sales', { env })
  await measureExport(name, server, 'xlsx')
  await measureLists(name, server)
  await measureLookups(name, server, browser)
  stop(server)
}
await browser.close()
process.exit()
