/** The rows of bench/orders, for the peers. */
export const makeOrders = (count, firstId = 1) =>
  Array.from({ length: count }, (_, index) => ({
    id: firstId + index,
    customer: `Smith & Sons <${index}>`,
    placedAt: new Date(Date.UTC(2026, 0, 1 + (index % 365))),
    amount: index * 12.5,
    status: 'Open',
  }))
