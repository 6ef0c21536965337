import fc from 'fast-check'
import { beforeAll, expect, test } from 'vitest'
import { describeApi } from './support/api.js'
import {
  COLUMNS,
  filters,
  holds,
  MODEL,
  orders,
  sorted,
  textOf,
  WORLD,
} from './support/plain-filters.js'

describeApi('random filters', { 'model.json': JSON.stringify(MODEL) }, (api) => {
  beforeAll(async () => {
    for (const [entity, rows] of Object.entries(WORLD)) {
      const valuesOf = (row) => ({
        ...Object.fromEntries(Object.keys(COLUMNS).map((name) => [name, row[name]])),
        ...(entity === 'things' && { boxId: row.box?.id, marks: row.marks.map(({ id }) => id) }),
      })
      const { body } = await api.post(`${entity}/bulk`, rows.map(valuesOf))
      expect(body.map(({ id }) => id)).toEqual(rows.map(({ id }) => id))
    }
  })

  test.each(Object.keys(WORLD))('give the same %s in SQL as in memory', async (entity) => {
    const sizes = new Set()
    const property = fc.asyncProperty(filters(entity), orders(entity), async (filter, order) => {
      const sort = order.map(({ path, isDescending }) => (isDescending ? '-' : '') + path).join()
      const rows = await api.list(entity, {
        filter: textOf(filter),
        sort,
        select: 'id',
        pageSize: 100,
      })
      const expected = sorted(
        WORLD[entity].filter((row) => holds(filter, row)),
        order,
      )
      expect(rows, `${textOf(filter)} by ${sort}`).toEqual(expected.map(({ id }) => ({ id })))
      sizes.add(rows.length)
    })
    await fc.assert(property, { seed: 7, numRuns: Number(process.env.FILTER_RUNS ?? 250) })
    expect(sizes.size).toBeGreaterThan(5)
  })
})
