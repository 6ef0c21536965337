// What the peers' pages share: reading the server's orders, and formatting them.

let nextId = 1

function revived(orders) {
  nextId += orders.length
  for (const order of orders) order.placedAt = new Date(order.placedAt)
  return orders
}

export const embeddedOrders = () =>
  revived(JSON.parse(document.getElementById('orders').textContent))

export async function fetchOrders(count) {
  const response = await fetch(`/orders?rows=${count}&firstId=${nextId}`, { method: 'POST' })
  return revived(await response.json())
}

export const formatDate = (date) => date.toISOString().slice(0, 10)

export const formatAmount = (amount) => amount.toFixed(2)
