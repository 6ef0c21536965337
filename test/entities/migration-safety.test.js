import { expect, test } from 'vitest'
import { describeSchema } from './support/models.js'

const BEFORE = {
  Maker: { fields: { motto: {} }, seed: [{ id: 1, motto: 'm' }] },
  Product: {
    fields: { code: { unique: true }, name: {}, makerId: { type: 'int', references: 'Maker' } },
    seed: [
      { id: 1, code: '1', name: 'a', makerId: 1 },
      { id: 2, code: '01', name: 'b' },
    ],
  },
  Old: { seed: [{ id: 1 }] },
}

const after = (code) => ({
  Brand: { renamedFrom: 'Maker' },
  Product: {
    fields: {
      code,
      title: { renamedFrom: 'name', required: true },
      makerId: { type: 'int', references: 'Brand' },
      stock: { type: 'int', default: 3 },
    },
  },
  Fresh: {},
})

async function expectAsBefore({ start, rows, query, columns }) {
  await start(BEFORE)
  expect(await rows('id, code, name, maker_id', 'products')).toEqual([
    [1, '1', 'a', 1],
    [2, '01', 'b', null],
  ])
  expect(await columns('products')).toEqual(['code', 'id', 'maker_id', 'name', 'version'])
  expect(await rows('motto', 'makers')).toEqual([['m']])
  expect(await rows('id', 'olds')).toEqual([[1]])
  expect(await columns('freshes')).toEqual([])
  await expect(query('delete from makers')).rejects.toThrow(/foreign key/i)
  await expect(query(`update products set code = 'x'`)).rejects.toThrow(/unique|duplicate/i)
}

describeSchema('a migration', (database) => {
  const { start, approve, rows, query } = database

  test('that fails late leaves everything as it was', async () => {
    await start(BEFORE)
    // '1' and '01' collide only once they are numbers.
    await expect(approve(after({ type: 'int', unique: true }))).rejects.toThrow(
      'The migration failed, and nothing was changed',
    )
    await expectAsBefore(database)
  })

  test('is undone if converted values point to no row', async () => {
    await start({ Maker: {}, Product: { fields: { maker: {} }, seed: [{ maker: '7' }] } })
    const next = { Maker: {}, Product: { fields: { maker: { type: 'int', references: 'Maker' } } } }
    await expect(approve(next)).rejects.toThrow(/nothing was changed.*foreign key/i)
    expect(await rows('maker', 'products')).toEqual([['7']])
  })

  test(`leaves the app's own tables alone, and refuses their names`, async () => {
    await query('create table notes (id int primary key, product_id int)')
    await query('insert into notes values (1, 1)')
    await expect(approve({ Product: {}, Note: {} })).rejects.toThrow(
      'The database has a table notes that Dotwire did not make.',
    )
    await start({ Product: {} })
    await query('alter table products add mine int')
    await expect(approve({ Product: { fields: { mine: {} } } })).rejects.toThrow(
      'has a column mine that Dotwire did not make',
    )
    await expect(approve({ Note: { renamedFrom: 'Product' } })).rejects.toThrow('did not make')
    expect(await rows('*', 'notes')).toEqual([[1, 1]])
  })

  test(`drops no table that one of the app's own points to`, async () => {
    await start({ Product: { seed: [{ id: 1 }] } })
    await query(
      'create table notes (p int, foreign key (p) references products (id) on delete cascade)',
    )
    await query('insert into notes values (1)')
    await expect(approve({ Other: {} })).rejects.toThrow(/has a foreign key|objects depend on it/)
    expect(await rows('p', 'notes join products on p = id')).toEqual([[1]])
  })

  test('hands over the table of an entity that becomes a reference', async () => {
    await start({ Product: { seed: [{ id: 4 }] } })
    await start({ Product: { reference: true } })
    await start({ Other: {} })
    expect(await rows('id', 'products')).toEqual([[4]])
  })

  test('is refused by a database that a newer version has migrated', async () => {
    await start({ Product: {} })
    await query(`update dotwire_schema set snapshot = '{"format":2}'`)
    await expect(start({ Product: {} })).rejects.toThrow(
      'A newer Dotwire has migrated this database',
    )
  })
})

describeSchema(
  'rebuilding a table',
  ({ start, approve, rows, query, columns }) => {
    const model = (fields) => ({ Product: { fields: { name: {}, ...fields } } })

    test(`keeps the app's children, indexes, triggers and views, and the next number`, async () => {
      await start(model({ size: {}, note: {} }))
      for (const statement of [
        `insert into products (id, name, size, version) values (1, 'a', '5', 1), (8, 'b', null, 1)`,
        'delete from products where id = 8',
        'create table notes (product_id references products on delete cascade, text)',
        `insert into notes values (1, 'mine')`,
        'create unique index my_index on products (size)',
        `create trigger my_trigger after insert on products begin insert into notes values (new.id, new.name); end`,
        'create view my_view as select name, size from products',
      ])
        await query(statement)

      await approve(model({ size: { type: 'int' } }))
      await query(`insert into products (name, version) values ('c', 1)`)
      expect(await rows('*', 'notes')).toEqual([
        [1, 'mine'],
        [9, 'c'],
      ])
      expect(await rows('*', 'my_view')).toEqual([
        ['a', 5],
        ['c', null],
      ])
      await expect(query('update products set size = 5')).rejects.toThrow('UNIQUE')
      await query('delete from products')
      expect(await rows('*', 'notes')).toEqual([])
    })

    test(`neither breaks the app's trigger nor loses the app's column`, async () => {
      await start(model({ note: {} }))
      await query('create trigger my_trigger after insert on products begin select new.note; end')
      await expect(approve(model())).rejects.toThrow(/nothing was changed.*my_trigger/)
      await query('alter table products add mine')
      await expect(approve(model())).rejects.toThrow('which this change would lose')
      expect(await columns('products')).toEqual(['id', 'mine', 'name', 'note', 'version'])
    })
  },
  ['sqlite'],
)

describeSchema(
  'a migration without transactional DDL',
  (database) => {
    /** From the moment before or after the nth change to a table, no statement gets through. */
    async function dieAt(moment, next) {
      let moments = 0
      const pass = (query) => {
        const isDdl =
          query.kind === 'RawNode' && /^(create|alter|drop|rename)/.test(query.sqlFragments[0])
        if (isDdl) moments += 2
        const isDead = isDdl ? moments - 2 >= moment : moments > moment
        if (isDead && !/release_lock/.test(query.sqlFragments))
          throw Object.assign(new Error('The process died.'), { fatal: true })
        return query
      }
      const plugin = {
        transformQuery: ({ node }) => pass(node),
        transformResult: async ({ result }) => result,
      }
      return database.withStore((store) => {
        const mortal = {
          dialect: store.dialect,
          transaction: (work) => store.transaction(work),
          get db() {
            return store.db.withPlugin(plugin)
          },
        }
        return database.approveIn(mortal, next).then(
          () => false,
          (error) => /process died/.test(error.message) || Promise.reject(error),
        )
      })
    }

    test('is undone or completed at the next start, wherever the process died', async () => {
      const next = after({ type: 'int', indexed: true })
      const outcomes = { undone: 0, completed: 0 }
      for (let moment = 0; ; moment++) {
        await database.start(BEFORE)
        if (!(await dieAt(moment, next))) break
        const [{ snapshot }] = await database.query('select snapshot from dotwire_schema')
        if (!snapshot.includes('Brand')) {
          await expectAsBefore(database)
          outcomes.undone++
          continue
        }
        await database.start(next)
        expect(await database.rows('code, title, stock', 'products where id = 2')).toEqual([
          [1, 'b', 3],
        ])
        expect(await database.columns('products')).toHaveLength(6)
        expect(await database.columns('brands')).toEqual(['id', 'version'])
        expect(await database.columns('olds')).toEqual([])
        outcomes.completed++
        const listed = 'information_schema.tables where table_schema = database()'
        const tables = (await database.rows('table_name', listed)).flat()
        await database.query(`set statement foreign_key_checks = 0 for drop table ${tables.join()}`)
      }
      // Two moments for each of ten changes and three drops.
      expect(outcomes).toEqual({ undone: 20, completed: 6 })
    })
  },
  ['mariadb'],
)
