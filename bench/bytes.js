// Counts the bodies of a payment and of a swap. test/browser/message-bytes.test.js holds their limits.
import assert from 'node:assert/strict'
import { Session } from '../test/support/session.js'
import { heading } from './report.js'
import { serveDotwire } from './servers.js'

const url = await serveDotwire('orders')
const bytes = (json) => Buffer.byteLength(JSON.stringify(json))

async function bodiesOf(rows, binding, items) {
  const page = await Session.open(`${url}/?rows=${rows}`)
  const message = { command: page.idOf(binding), shape: page.shape, items, stateId: page.stateId }
  const { status, ...answer } = await page.post(message)
  assert.ok(status === 200 && answer.patch.orders)
  return `${bytes(message)} / ${bytes(answer)}`
}

const table = []
for (const rows of [100, 10_000]) {
  const pay = await bodiesOf(rows, '_root.pay(_this)', [[41, 42]])
  table.push({ rows, pay, swap: await bodiesOf(rows, 'swap()') })
}
heading('Bytes of body, up / down:')
console.table(table)
process.exit()
