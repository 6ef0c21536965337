import { describe, expect, test } from 'vitest'
import { describeApi, TRADE } from './support/api.js'

// Each function runs inside the app, with `of(name)` for a repository of the request's user.
describeApi('the repository', TRADE, ({ run, ...api }) => {
  describe('reading', () => {
    test('gives instances of the class, with live values and the relations asked for', async () => {
      const seen = await run(async ({ of }) => {
        const customer = await of('Customer').create({ name: 'Reader' })
        const { id } = await of('Order').create({
          customer,
          total: '1.10',
          number: 5,
          lines: [{ quantity: 2 }],
        })
        const [bare, full] = [
          await of('Order').get(id),
          await of('Order').get(id, { include: ['customer', 'lines.product'] }),
        ]
        return { type: full.constructor.name, doubled: full.total.times(2), bare, full }
      })
      expect(seen).toMatchObject({
        type: 'Order',
        doubled: '2.2',
        bare: { number: '5n', status: 1, customer: null, lines: [] },
        full: { customer: { greeting: 'Dear Reader' }, lines: [{ quantity: 2, product: null }] },
      })
    })

    test('filters, sorts, pages and projects', async () => {
      const seen = await run(async ({ of }) => {
        const suppliers = of('Supplier')
        const top = await suppliers.create({ name: 'Top' })
        for (const name of ['Alpha', 'beta', 'Gamma'])
          await suppliers.create({ name, parentId: top.id })
        const names = async (where) =>
          (await suppliers.list({ where, orderBy: 'name' })).map(({ name }) => name)
        return [
          await names({
            parent: { name: 'Top' },
            NOT: { name: { contains: 'AMM', ignoreCase: true } },
          }),
          await names({ OR: [{ parent: null }, { name: { in: ['beta'] } }] }),
          await names({ suppliers: { count: { gte: 3 }, every: { name: { endsWith: 'a' } } } }),
          await names({ parentId: { not: top.id } }),
          await names({ OR: [] }),
          await suppliers.page({
            filter: 'parent.name=Top',
            orderBy: '-name',
            skip: 1,
            take: 1,
            select: ['name'],
          }),
          await suppliers.page({
            filter: { rows: 1, filters: { name: [{ matchMode: 0, value: 'g' }] } },
            select: ['name'],
          }),
          await suppliers.count({ search: 'A' }),
          (await suppliers.first({ orderBy: 'name' })).name,
          (await suppliers.find(999)) ?? 'none',
        ]
      })
      expect(seen).toEqual([
        ['Alpha', 'beta'],
        ['beta', 'Top'],
        ['Top'],
        ['Top'],
        [],
        { items: [{ name: 'beta' }], totalCount: 3 },
        { items: [{ name: 'Gamma' }], totalCount: 1 },
        3,
        'Alpha',
        'none',
      ])
    })

    test('undefined in a filter is an error, and never all rows', async () => {
      await expect(run(({ of }) => of('Tag').list({ where: { id: undefined } }))).rejects.toThrow(
        'undefined for id',
      )
      await expect(
        run(({ of }) => of('Tag').list({ where: { id: { gt: undefined } } })),
      ).rejects.toThrow('undefined for gt')
    })

    test('one call loads a data set, and moves to a page that exists', async () => {
      const seen = await run(async ({ of, GridViewDataSet }) => {
        for (const label of ['Éa', 'eb', 'Ec', 'x']) await of('Tag').create({ label })
        const tags = new GridViewDataSet({ pageSize: 2 }).withFilters({ contains: { label: 'e' } })
        tags.sortingOptions.setSortExpression('id')
        tags.sortingOptions.setSortExpression('id')
        tags.pagingOptions.pageIndex = 7
        await of('Tag').load(tags, {}, ({ label }) => ({ text: label }))
        return tags
      })
      expect(seen).toMatchObject({
        items: [{ text: 'Éa' }],
        isRefreshRequired: false,
        pagingOptions: { pageIndex: 1, totalItemsCount: 3 },
      })
    })
  })

  describe('rights', () => {
    test("are the user's, unless the system's are asked for", async () => {
      await expect(run(({ of }) => of('Vault').list())).rejects.toMatchObject({
        name: 'UnauthorizedError',
      })
      await expect(api.as({ id: 1 }).run(({ of }) => of('Vault').create({}))).rejects.toMatchObject(
        { name: 'ForbiddenError' },
      )
      expect(await run(({ of }) => of('Vault').asSystem().create({ code: 'x' }))).toMatchObject({
        code: 'x',
      })
    })

    test("are nobody's in a singleton", async () => {
      const signedIn = api.as({ id: 1 })
      expect(await signedIn.run(({ of }) => of('Note').count())).toBe(0)
      await expect(
        signedIn.run(({ journal }) => journal.database.repository('Note').count()),
      ).rejects.toThrow('Sign in')
    })

    test('leave unreadable fields blank, and saving such a row keeps them', async () => {
      const [seen, kept] = await run(async ({ of }) => {
        const system = of('Customer').asSystem()
        const { id } = await system.create({
          name: 'Guarded',
          secret: 's',
          rating: 3,
          pin: 'p',
          points: 8,
        })
        const row = await of('Customer').get(id)
        row.notes = 'Edited'
        return [await of('Customer').save(row), await system.get(id)]
      })
      expect(seen).toMatchObject({ secret: null, rating: 0, pin: null, version: 2 })
      expect(kept).toMatchObject({ secret: 's', rating: 3, pin: 'p', points: 8, notes: 'Edited' })
    })

    test('refuse a read-only value, and a server-only one even if it is the stored one', async () => {
      const attempt = (values) =>
        run(async ({ of }, given) => {
          const { id } = await of('Customer').first({ where: { name: 'Guarded' } })
          await of('Customer').update(id, given)
        }, values)
      await expect(attempt({ points: 9 })).rejects.toMatchObject({
        errors: { points: ['Points cannot be set.'] },
      })
      await expect(attempt({ secret: 's' })).rejects.toMatchObject({
        errors: { secret: ['There is no field secret.'] },
      })
    })
  })

  describe('saving', () => {
    test('fills in the key and the version, and a stale copy is a conflict', async () => {
      const seen = await run(async ({ of }) => {
        const customers = of('Customer')
        const row = new (await customers.first()).constructor()
        await customers.save(Object.assign(row, { name: 'Saved' }))
        const stale = await customers.get(row.id)
        await customers.save(Object.assign(row, { notes: 'First' }))
        const error = await customers
          .save(Object.assign(stale, { notes: 'Second' }))
          .catch((it) => it)
        return [row.version, error.errorCode, stale.notes, (await customers.get(row.id)).notes]
      })
      expect(seen).toEqual([2, 'stale_version', 'Second', 'First'])
    })

    test('leaves lists alone unless they are included', async () => {
      const seen = await run(async ({ of }) => {
        const [orders, include] = [of('Order'), ['lines', 'tags']]
        const [customer, tag] = [await of('Customer').first(), await of('Tag').first()]
        const { id } = await orders.create({
          customer,
          tags: [tag],
          lines: [{ quantity: 1 }, { quantity: 2 }],
        })
        await orders.save(await orders.get(id))
        const row = await orders.get(id, { include })
        const before = [row.version, row.lines.length, row.tags.length]
        row.lines.pop()
        row.lines[0].quantity = 9
        row.tags = []
        await orders.save(row, { include })
        return [before, await orders.get(id, { include })]
      })
      expect(seen).toMatchObject([[1, 2, 1], { version: 2, lines: [{ quantity: 9 }], tags: [] }])
    })

    test('refuses to write a list that was not loaded', async () => {
      const attempt = run(async ({ of }) =>
        of('Order').save(await of('Order').first(), { include: ['lines'] }),
      )
      await expect(attempt).rejects.toThrow('read without its lines')
    })

    test('takes a reference from the key or the row, whichever was changed', async () => {
      const seen = await run(async ({ of }) => {
        const categories = of('Category')
        const [a, b] = [
          await categories.create({ name: 'a' }),
          await categories.create({ name: 'b' }),
        ]
        const row = await categories.create({ name: 'child', parent: a }, { include: ['parent'] })
        const after = async (change) =>
          (await categories.save(Object.assign(row, change))).parentId - a.id
        return [await after({ parentId: b.id }), await after({}), await after({ parent: a })]
      })
      expect(seen).toEqual([1, 1, 0])
    })
  })

  describe('transactions', () => {
    test('undo all of their work, and one that fails within another leaves that to go on', async () => {
      const seen = await run(async ({ database, of }) => {
        const add = (name) => of('Customer').create({ name })
        const done = []
        await database.transaction(async () => {
          await Promise.all([add('T kept'), add('T too')])
          await add('T kept').catch(({ errorCode }) => done.push(errorCode))
          await database
            .transaction(async () => {
              await add('T inner')
              database.afterCommit(() => done.push('inner'))
              throw new Error('No')
            })
            .catch(() => {})
          database.afterCommit(() => done.push('outer'))
          done.push('end')
        })
        await database.transaction(() => add('T undone').then(() => add(''))).catch(() => {})
        return [
          done,
          await of('Customer').list({ filter: 'name^"T "', orderBy: 'name', select: ['name'] }),
        ]
      })
      expect(seen).toEqual([
        ['unique', 'end', 'outer'],
        [{ name: 'T kept' }, { name: 'T too' }],
      ])
    })

    test('hold plain SQL, whose values are parameters', async () => {
      const seen = await run(async ({ database, of }) => {
        const label = `'; -- \\`
        const { id } = await of('Tag').create({ label })
        return database.sql`select label from tags where label = ${label} and id in (${[id, 0]})`
      })
      expect(seen).toEqual([{ label: `'; -- \\` }])
      await expect(run(({ database }) => database.sql`select ${{ a: 1 }}`)).rejects.toThrow(
        'A value in SQL',
      )
    })
  })

  describe('hooks', () => {
    const journal = () => run(({ journal }) => journal.entries.splice(0))

    test('run before and after a write, for the API and the repository alike', async () => {
      await journal()
      const { id, name } = await api.create('products', { name: ' Trimmed ' })
      await run(({ of }, key) => of('Product').update(key, { name: 'Renamed' }), id)
      expect(name).toBe('Trimmed')
      expect(await api.list('categories', { name: 'Of Trimmed' })).toHaveLength(1)
      expect(await journal()).toEqual(['Trimmed is for good', 'Trimmed -> Renamed'])
    })

    test('can replace a write, narrow and order lists, and answer for one row', async () => {
      const rows = ['Classic', 'Hidden', 'Dear'].map((name, price) => ({ name, price: price + 1 }))
      const [classic, hidden] = (await api.post('products/bulk', rows)).body
      expect((await api.delete(`products/${classic.id}`)).status).toBe(204)
      expect((await api.read(`products/${classic.id}`)).isListed).toBe(false)
      expect(await api.list('products', { filter: 'price>0', select: 'name' })).toEqual([
        { name: 'Dear' },
        { name: 'Hidden' },
      ])
      expect(await api.read('products', { filter: 'price>0', count: true })).toEqual({ count: 2 })
      expect((await api.get(`products/${hidden.id}`)).status).toBe(404)
    })

    test('that set each other off without end are stopped, and change nothing', async () => {
      const { id } = await api.create('products', { name: 'Calm' })
      await expect(
        run(({ of }, key) => of('Product').update(key, { name: 'endless' }), id),
      ).rejects.toThrow('without end')
      expect((await api.read(`products/${id}`)).name).toBe('Calm')
    })
  })
})
