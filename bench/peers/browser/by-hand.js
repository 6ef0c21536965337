// The floor: the DOM calls that each operation needs, with no bindings and nothing to send.
import { embeddedOrders, fetchOrders, formatAmount, formatDate } from './data.js'

const body = document.querySelector('tbody')
const template = document.createElement('tr')
template.innerHTML = `${'<td></td>'.repeat(5)}<td><button type="button">Pay</button></td>`

let orders = embeddedOrders()
let rows = [...body.rows]

function createRow({ id, customer, placedAt, amount, status }) {
  const row = template.cloneNode(true)
  let cell = row.firstChild
  for (const text of [id, customer, formatDate(placedAt), formatAmount(amount), status]) {
    cell.textContent = text
    cell = cell.nextSibling
  }
  return body.appendChild(row)
}

const ACTIONS = {
  async create() {
    const created = await fetchOrders(1000)
    ACTIONS.clear()
    ;[orders, rows] = [created, created.map(createRow)]
  },
  update() {
    for (let i = 0; i < rows.length; i += 10)
      rows[i].cells[1].firstChild.data = orders[i].customer += '!'
  },
  swap() {
    const swapped = (list) => list.with(1, list.at(-2)).with(-2, list[1])
    ;[orders, rows] = [swapped(orders), swapped(rows)]
    rows[0].after(rows[1])
    rows.at(-1).before(rows.at(-2))
  },
  clear() {
    body.textContent = ''
    ;[orders, rows] = [[], []]
  },
}
for (const [id, action] of Object.entries(ACTIONS))
  document.getElementById(id).addEventListener('click', () => void action())

body.addEventListener('click', ({ target }) => {
  const row = target.closest('button')?.closest('tr')
  if (row) row.cells[4].textContent = orders[rows.indexOf(row)].status = 'Paid'
})
