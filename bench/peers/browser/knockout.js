import ko from 'knockout'
import { embeddedOrders, fetchOrders, formatAmount, formatDate } from './data.js'

/** Only what can change is observable. */
const toRow = ({ id, customer, placedAt, amount, status }) => ({
  id,
  customer: ko.observable(customer),
  placedAt: formatDate(placedAt),
  amount: formatAmount(amount),
  status: ko.observable(status),
})

const orders = ko.observableArray(embeddedOrders().map(toRow))

ko.applyBindings({
  orders,
  pay: (order) => order.status('Paid'),
  create: async () => orders((await fetchOrders(1000)).map(toRow)),
  update() {
    for (const { customer } of orders().filter((_, i) => i % 10 === 0)) customer(`${customer()}!`)
  },
  swap: () => orders(orders().with(1, orders().at(-2)).with(-2, orders()[1])),
  clear: () => orders([]),
})
