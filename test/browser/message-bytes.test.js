import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/orders.ts': `
    import { FromQuery, ViewModelBase } from 'dotwire'
    interface Order { id: number; customer: string; placedAt: Date; status: 'Open' | 'Paid' }
    const order = (id: number): Order =>
      ({ id, customer: 'Smith & Sons', placedAt: new Date(id * 1e8), status: 'Open' })
    export class Orders extends ViewModelBase {
      @FromQuery() rows = 0
      orders: Order[] = []
      override init() {
        if (!this.context.isPostBack) this.orders = Array.from({ length: this.rows }, (_, i) => order(i + 1))
      }
      pay(order: Order) { order.status = 'Paid' }
      swap() { this.orders.splice(1, 1, ...this.orders.splice(-2, 1, this.orders[1]!)) }
      insert() { this.orders.unshift(order(0)) }
    }`,
  'views/index.dothtml': `
@viewModel Orders
    <dot:Button id="swap" Text="Swap" Click="{command: swap()}" />
    <dot:Button id="insert" Text="Insert" Click="{command: insert()}" />
    <dot:Repeater DataSource="{value: orders}">
      <p><b>{{value: id}} {{value: status}}</b> <a href="#" Events.Click="{command: _root.pay(_this)}">Pay</a></p>
    </dot:Repeater>`,
})
const open = useBrowser()

async function bytesWith(rows) {
  const page = await open(`${app.url}/?rows=${rows}`)
  async function bytesOf(selector, row, text) {
    const answered = page.waitForResponse((response) => response.request().method() === 'POST')
    await page.dispatchEvent(selector, 'click')
    const down = (await (await answered).body()).length
    await page.text(`p:nth-child(${row}) b`).toBe(text)
    return { up: page.posts.at(-1).length, down }
  }
  return {
    pay: await bytesOf('p:nth-child(42) a', 42, '42 Paid'),
    swap: await bytesOf('#swap', 2, `${rows - 1} Open`),
    insert: await bytesOf('#insert', 1, '0 Open'),
  }
}

test('a message costs what it changes, however long the list is', async () => {
  const [few, many] = [await bytesWith(100), await bytesWith(10_000)]
  expect(many.pay).toEqual(few.pay)
  for (const { up, down } of [...Object.values(few), ...Object.values(many)]) {
    expect(Math.max(up, down)).toBeLessThanOrEqual(250)
  }
  // Only their indexes are longer.
  expect(many.swap.down - few.swap.down).toBeLessThanOrEqual(6)
  expect(many.insert.down - few.insert.down).toBeLessThanOrEqual(2)
})
