// Script time in Chromium for the 1,000 rows of bench/orders, beside React, stock Knockout and
// hand-written DOM calls.
import { launchBrowser } from '../test/support/launch-browser.js'
import { OrdersTab } from './browser/orders-tab.js'
import { heading, inTurns, median, ratioOf, rounded, target } from './report.js'
import { serveDotwire, servePeer } from './servers.js'

const ROWS = 1000
const WARM_UP_ROUNDS = 5
const ROUNDS = 31
const COLD_ROUNDS = 15

const [peers, dotwire] = await Promise.all([servePeer('browser/server.js'), serveDotwire('orders')])
const urls = {
  Dotwire: new URL('/', dotwire),
  React: new URL('/react', peers),
  Knockout: new URL('/knockout', peers),
  'By hand': new URL('/by-hand', peers),
}
const browser = await launchBrowser()

/** Each in a new renderer, which has compiled nothing yet. */
async function inNewTab([url, rows], measure) {
  const tab = await OrdersTab.open(browser, url, rows)
  const result = await measure(tab)
  await tab.page.close()
  return result
}

const tabs = {}
for (const [name, url] of Object.entries(urls)) {
  const tab = (tabs[name] = await OrdersTab.open(browser, url, ROWS))
  await tab.adopt()
  await tab.checkPaying()
}
await inTurns(tabs, WARM_UP_ROUNDS, (tab) => tab.clickAll())
const warm = await inTurns(tabs, ROUNDS, (tab) => tab.round())
for (const { page } of Object.values(tabs)) await page.close()

const pages = {
  ...Object.fromEntries(Object.entries(urls).map(([name, url]) => [name, [url, ROWS]])),
  large: [urls.Dotwire, 10 * ROWS],
}
const cold = await inTurns(pages, COLD_ROUNDS, (page) => inNewTab(page, (tab) => tab.adopt()))
const kept = await inTurns(pages, 1, (page) => inNewTab(page, (tab) => tab.weighAdopting()))

const OPERATIONS = ['create', 'update', 'swap', 'clear', 'adopt']
const timesOf = (name, operation) =>
  operation === 'adopt' ? cold[name] : warm[name].map((round) => round[operation])
const timeRatio = (operation, name, other) =>
  ratioOf(timesOf(name, operation), timesOf(other, operation))

heading(
  `Chromium ${browser.version()}, ${ROWS} rows: milliseconds of script, and kB kept by adopting`,
)
const figuresOf = (name) => ({
  ...Object.fromEntries(OPERATIONS.map((it) => [it, rounded(median(timesOf(name, it)))])),
  kB: Math.round(median(kept[name]) / 1000),
})
console.table(Object.fromEntries(Object.keys(urls).map((name) => [name, figuresOf(name)])))

for (const operation of OPERATIONS) {
  target(`${operation}, times as fast as React`, timeRatio(operation, 'React', 'Dotwire'), {
    atLeast: 1,
  })
}
for (const [operation, atLeast] of Object.entries({ create: 4, swap: 10, adopt: 5 })) {
  target(`${operation}, times as fast as Knockout`, timeRatio(operation, 'Knockout', 'Dotwire'), {
    atLeast,
  })
}
target('adopt, time for ten times the rows', timeRatio('adopt', 'large', 'Dotwire'), { atMost: 12 })
target('adopt, memory for ten times the rows', ratioOf(kept.large, kept.Dotwire), {
  atMost: 12,
})

await browser.close()
process.exit()
