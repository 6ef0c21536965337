// Pays one order after another on many open pages: over HTTP, over the socket, and with SvelteKit.
import { Session } from '../test/support/session.js'
import { overHttp, overSocket, withSvelteKit } from './paying/clients.js'
import { CONNECTIONS, ratesOf } from './rates.js'
import { ratioOf, target } from './report.js'
import { serveDotwire, serveSvelteKit } from './servers.js'

const PAGES = 500
const ROWS = 100

const dotwire = await serveDotwire('orders', {
  config: { culture: 'en-US', timeZone: 'UTC', postBacksOverSocket: true },
})
const command = (await Session.open(dotwire)).idOf('_root.pay(_this)')
let visits = 0

/** Every payment changes a row, and the next one is on another page. */
const paying = (url, open) => ({
  url,
  async prepare() {
    const pages = []
    while (pages.length < PAGES) pages.push(await open(`${url}/?visit=${visits++}`, command))

    return async (seconds) => {
      const end = performance.now() + seconds * 1000
      let paid = 0
      async function keepPaying(_, lane) {
        const own = pages.filter((_, index) => index % CONNECTIONS === lane)
        for (let turn = 0; turn < own.length * ROWS && performance.now() < end; turn++, paid++) {
          await own[turn % own.length].pay(Math.floor(turn / own.length))
        }
      }
      await Promise.all(Array.from({ length: CONNECTIONS }, keepPaying))
      setImmediate(() => pages.forEach((page) => page.close?.()))
      return paid
    }
  },
})

const rates = await ratesOf(`Paying one of ${ROWS} orders, on ${PAGES} pages`, {
  SvelteKit: paying(await serveSvelteKit(), withSvelteKit),
  HTTP: paying(dotwire, overHttp),
  Socket: paying(dotwire, overSocket),
})
target('Payments, times SvelteKit', ratioOf(rates.HTTP, rates.SvelteKit), { atLeast: 2.5 })
target('Payments over the socket, times HTTP', ratioOf(rates.Socket, rates.HTTP), { atLeast: 1.5 })
process.exit()
