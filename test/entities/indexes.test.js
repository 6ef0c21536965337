import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { CompiledQuery } from 'kysely'
import { expect, test } from 'vitest'
import { fieldNamed } from '../../dist/entities/model/lookup.js'
import { ALWAYS } from '../../dist/entities/query/condition.js'
import { selectRows } from '../../dist/entities/store/select.js'
import { describeSchema, modelOf } from './support/models.js'

const ENTITIES = {
  Item: {
    fields: {
      name: { indexed: true },
      price: { type: 'decimal', indexed: true },
      shelf: { type: 'int' },
      at: { type: 'dateTime' },
    },
    indexes: [{ fields: ['shelf', 'at'] }],
  },
}

const PLANS = {
  sqlite: { explain: 'explain query plan', analyze: 'analyze', sort: /TEMP B-TREE/ },
  postgresql: { explain: 'explain', analyze: 'analyze', sort: /Sort/ },
  mariadb: { explain: 'explain', analyze: 'analyze table items', sort: /filesort/ },
}

describeSchema('a page of a list', ({ name, start, query, withStore }) => {
  const item = modelOf(ENTITIES).entities.find(({ isBuiltIn }) => !isBuiltIn)
  const { explain, analyze, sort } = PLANS[name]

  const planOf = (sortBy, filter) =>
    withStore(async (store) => {
      const path = { via: [], field: fieldNamed(item, sortBy.replace('-', '')) }
      const order = [{ path, isDescending: sortBy.startsWith('-') }]
      const [field, value] = filter ?? []
      const where = filter
        ? { kind: 'compare', field: fieldNamed(item, field), by: '=', value }
        : ALWAYS
      let text
      const listen = ({ sql }) => (text = sql)
      subscribe('dotwire:query', listen)
      await selectRows(store, item, { where, order, take: 5 })
      unsubscribe('dotwire:query', listen)
      const plan = CompiledQuery.raw(`${explain} ${text}`, filter ? [value] : [])
      return (await store.db.executeQuery(plan)).rows.flatMap(Object.values).join(' ')
    })

  test('is read from an index, with no sort', async () => {
    await start(ENTITIES)
    const rows = Array.from(
      { length: 5000 },
      (_, n) => `('n${n % 20}', '${n}', ${n % 20}, '20${10 + (n % 80)}-01-01', 1)`,
    )
    await query(`insert into items (name, price, shelf, "at", version) values ${rows.join()}`)
    await query(analyze)

    expect(await planOf('at')).toMatch(sort)
    const served = [['price'], ['-price'], ['at', ['shelf', 3]], ['-at', ['shelf', 3]]]
    // MariaDB cannot index the collation that text is sorted by.
    if (name !== 'mariadb') served.push(['name'], ['-name'])
    for (const [sortBy, filter] of served)
      expect(await planOf(sortBy, filter), `by ${String(sortBy)}`).not.toMatch(sort)
    expect(await planOf('id', ['name', 'none'])).toMatch(/ix_items_name/)
  })
})
