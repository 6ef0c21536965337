import { makeOrders } from '../../../orders.js'

/** The visits that have paid something. Memory stands in for the database that an app would need. */
const saved = new Map()
const MOST_SAVED = 1000

const ordersOf = ({ searchParams }) =>
  saved.get(searchParams.get('visit')) ?? makeOrders(Number(searchParams.get('rows') ?? 100))

export const load = ({ url }) => ({ orders: ordersOf(url) })

export const actions = {
  async default({ request, url }) {
    const id = Number((await request.formData()).get('id'))
    const orders = ordersOf(url)
    orders.find((order) => order.id === id).status = 'Paid'
    saved.set(url.searchParams.get('visit'), orders)
    if (saved.size > MOST_SAVED) saved.delete(saved.keys().next().value)
  },
}
