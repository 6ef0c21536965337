import { memo, useCallback, useLayoutEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { fetchOrders, formatAmount, formatDate } from './data.js'

const Row = memo(({ order, onPay }) => (
  <tr>
    <td>{order.id}</td>
    <td>{order.customer}</td>
    <td>{formatDate(order.placedAt)}</td>
    <td>{formatAmount(order.amount)}</td>
    <td>{order.status}</td>
    <td>
      <button type="button" onClick={() => onPay(order.id)}>
        Pay
      </button>
    </td>
  </tr>
))

export function Page({ initialOrders, onReady }) {
  const [orders, setOrders] = useState(initialOrders)
  useLayoutEffect(() => onReady(), [onReady])

  const pay = useCallback(
    (id) => setOrders((all) => all.map((it) => (it.id === id ? { ...it, status: 'Paid' } : it))),
    [],
  )
  const create = async () => {
    const created = await fetchOrders(1000)
    // Outside an event React would wait for a task of its own, and then do the same work.
    flushSync(() => setOrders(created))
  }
  const update = () =>
    setOrders(orders.map((it, i) => (i % 10 === 0 ? { ...it, customer: `${it.customer}!` } : it)))
  const swap = () => setOrders(orders.with(1, orders.at(-2)).with(-2, orders[1]))

  return (
    <>
      <input type="button" id="create" value="Create" onClick={create} />
      <input type="button" id="update" value="Update" onClick={update} />
      <input type="button" id="swap" value="Swap" onClick={swap} />
      <input type="button" id="clear" value="Clear" onClick={() => setOrders([])} />
      <table>
        <tbody>
          {orders.map((order) => (
            <Row key={order.id} order={order} onPay={pay} />
          ))}
        </tbody>
      </table>
    </>
  )
}
