import assert from 'node:assert/strict'
import { makeOrders } from '../peers/orders.js'
import { heapOf } from './memory.js'
import { installStopwatch, scriptTimes } from './stopwatch.js'

/** What each button does to the orders, in the order in which a round clicks them. */
const OPERATIONS = {
  clear: () => [],
  create: (_, nextId) => makeOrders(1000, nextId),
  update: (orders) =>
    orders.map((it, i) => (i % 10 === 0 ? { ...it, customer: `${it.customer}!` } : it)),
  swap: (orders) => orders.with(1, orders.at(-2)).with(-2, orders[1]),
}

const textOf = ({ id, customer, placedAt, amount, status }) =>
  [id, customer, placedAt.toISOString().slice(0, 10), amount.toFixed(2), status, 'Pay'].join('|')

/** The orders page of any framework, in a renderer of its own. Each measurement checks the table. */
export class OrdersTab {
  /** The page is laid out and its script is loaded, but that has not run. */
  static async open(browser, url, rows) {
    const page = await browser.newPage()
    page.on('pageerror', assert.ifError)
    await page.route(`${url}?rows=${rows}`, holdScript)
    await page.addInitScript(installStopwatch)
    await page.goto(`${url}?rows=${rows}`)
    await page.unrouteAll()
    return new OrdersTab(page, await page.context().newCDPSession(page), makeOrders(rows))
  }

  #orders
  #nextId

  constructor(page, session, orders) {
    this.page = page
    this.session = session
    this.#orders = orders
    this.#nextId = orders.length + 1
  }

  /** Runs the page's script for the first time, and gives the milliseconds. */
  async adopt() {
    const run = () => window.timed('adopt', () => import(document.getElementById('held').href))
    const times = await scriptTimes(this.session, async () =>
      this.#check(await this.page.evaluate(run)),
    )
    return times.adopt
  }

  /** The bytes that adopting keeps. A forced collection slows what follows, so this is not timed. */
  async weighAdopting() {
    const before = await heapOf(this.session)
    await this.adopt()
    return (await heapOf(this.session)) - before
  }

  /** Clicks each button once, and gives the milliseconds by button. */
  round = () => scriptTimes(this.session, () => this.clickAll())

  async clickAll() {
    for (const [id, change] of Object.entries(OPERATIONS)) {
      this.#orders = change(this.#orders, this.#nextId)
      if (id === 'create') this.#nextId += this.#orders.length
      await this.#click(id, `#${id}`)
    }
  }

  /** Proves that the rows are bound, which their text alone does not after adopting. */
  async checkPaying() {
    this.#orders[41].status = 'Paid'
    await this.#click('pay', 'tr:nth-child(42) button')
  }

  async #click(name, selector) {
    const click = ([name, selector]) => {
      const button = document.querySelector(selector)
      return window.timed(name, () => button.click())
    }
    this.#check(await this.page.evaluate(click, [name, selector]))
  }

  #check(table) {
    assert.ok(table === this.#orders.map(textOf).join('\n'), `${this.page.url()} shows wrong rows.`)
  }
}

async function holdScript(route) {
  const response = await route.fetch()
  const body = (await response.text()).replace(
    /<script type="module" src=("[^"]+")[^>]*><\/script>/,
    '<link rel="modulepreload" id="held" href=$1>',
  )
  await route.fulfill({ response, body })
}
