import { beforeAll, describe, expect, test } from 'vitest'
import { describeApi, TRADE } from './support/api.js'

const NAMES = [
  '50% off',
  '50x off',
  'a_b',
  'axb',
  `O'Brien`,
  '5" disk',
  'Žluťoučký',
  'a,b|(c',
  'null',
  'back\\slash',
  '[a]*?',
  'Foo (bar)',
]

describeApi('lists over REST', TRADE, (api) => {
  const names = async (parameters) =>
    (await api.list('customers', parameters)).map(({ name }) => name)
  const query = (path, filter) => api.post(`${path}/query`, filter)
  const totals = async (filter) =>
    (await query('orders', filter)).body.data.map(({ total }) => total)

  beforeAll(async () => {
    await api.post(
      'customers/bulk',
      NAMES.map((name) => ({ name })),
    )
    await api.post('tags/bulk', [{ label: 'Red' }, { label: 'Blue' }])
    await api.post('orders/bulk', [
      { customerId: 1, total: 9, tags: [1, 2], lines: [{ quantity: 1 }, { quantity: 5 }] },
      { customerId: 7, total: 100, tags: [2], lines: [{ quantity: 7 }], status: 'Shipped' },
      { customerId: 7, total: '-20.5' },
    ])
  })

  describe('filters', () => {
    test.each([
      ['name=*%', ['50% off']],
      ['name=*_', ['a_b']],
      [`name=O'Brien`, [`O'Brien`]],
      ['name^5"', ['5" disk']],
      ['name=*[a]*?', ['[a]*?']],
      ['name=ŽLUŤOUČKÝ/i', ['Žluťoučký']],
      ['name=ŽLUŤOUČKÝ', []],
      ['name="a,b|(c"', ['a,b|(c']],
      ['name=a\\,b\\|\\(c', ['a,b|(c']],
      ['(name=Foo (bar))', ['Foo (bar)']],
      ['name=*\\\\', ['back\\slash']],
      ['name="null"', ['null']],
      ['name=null', []],
      ['name=a>b', []],
      [` NAME =in= axb ; 'a_b' `, ['a_b', 'axb']],
      ['name=axb|name^50,name$off,name!*%', ['50x off', 'axb']],
      ['orders.count>1', ['Žluťoučký']],
      ['orders.lines.all.quantity>4,orders.total>0', ['Žluťoučký']],
      ['orders.any.tags.label=Red', ['50% off']],
      [`name=x' or '1'='1`, []],
    ])('%s', async (filter, expected) => {
      expect(await names({ filter })).toEqual(expected)
    })

    test.each([
      ['name', 5, 'Expected one of'],
      ['name=a,', 8, "a field's name"],
      ['(name=a', 8, 'Expected )'],
      ['name=a)', 7, 'Nothing opens'],
      ['name=a,nmae=b', 8, 'no field "nmae"'],
      ['id>1.5', 4, '"1.5" is no int'],
      ['name>a', 6, 'no number, date or time'],
      ['orders.count=x', 14, 'whole number'],
      ['name=a\\', 7, 'backslash'],
      ['orders.customer.orders.customer.name=a', 1, 'more than 3 relations'],
      ['vaults.count>0', 1, 'no field'],
      [`${'('.repeat(11)}id=1${')'.repeat(11)}`, 11, 'more than 10 deep'],
      [Array(51).fill('id=1').join('|'), 251, 'more than 50 conditions'],
      [`name=${'a'.repeat(1996)}`, 2001, 'more than 2000 characters'],
      [`name=*${'a'.repeat(201)}`, 7, 'at most 200 characters'],
    ])('a bad filter names its position: %.40s', async (filter, position, reason) => {
      const { body } = await api.get('customers', { filter })
      expect(body).toMatchObject({ status: 400, errorCode: 'invalid_query', position })
      expect(body.detail).toContain(reason)
    })

    test('the longest texts and the most words can be looked for', async () => {
      expect(await names({ filter: `name=*${'á'.repeat(200)}/i` })).toEqual([])
      expect(
        await names({ search: Array.from('abcdefghij', (it) => it + 'o'.repeat(199)).join(' ') }),
      ).toEqual([])
    })

    test('a search needs each word, ignores case and accents, and finds a key', async () => {
      expect(await names({ search: 'ZLUT  oucky' })).toEqual(['Žluťoučký'])
      expect(await names({ search: '% off' })).toEqual(['50% off'])
      expect(await api.list('order-lines', { search: 'zlut', select: 'quantity' })).toEqual([
        { quantity: 7 },
      ])
      expect(await names({ search: '4' })).toEqual(['axb'])
      expect(await api.list('orders', { search: 'zlut', select: 'id' })).toEqual([
        { id: 2 },
        { id: 3 },
      ])
    })

    test("a field's name as a parameter asks for that value", async () => {
      expect(await names({ Name: 'axb', _unrelated: 'x' })).toEqual(['axb'])
    })
  })

  describe('pages', () => {
    test('the envelope counts them, beyond the last one too', async () => {
      const { items, ...rest } = await api.read('customers', { page: 2, pageSize: 5 })
      expect(items.map(({ id }) => id)).toEqual([6, 7, 8, 9, 10])
      expect(rest).toEqual({
        totalCount: 12,
        page: 2,
        pageSize: 5,
        totalPages: 3,
        hasNextPage: true,
        hasPreviousPage: true,
      })
      expect(await api.read('customers', { page: 3, pageSize: 5 })).toMatchObject({
        totalCount: 12,
        hasNextPage: false,
      })
      expect(await api.read('customers', { page: 999_999_999_999, pageSize: 5000 })).toMatchObject({
        items: [],
        totalCount: 12,
        pageSize: 1000,
      })
    })

    test('rows that tie are each on one page', async () => {
      const pages = await Promise.all(
        [1, 2, 3].map((page) => names({ sort: '-points', page, pageSize: 4 })),
      )
      expect(pages.flat()).toEqual(NAMES.toReversed())
    })

    test.each([
      'page=0',
      'nmae=x',
      'pageSize=x',
      'count=maybe',
      'sort=nothing',
      'sort=orders.total',
      'select=nothing',
      'page=1&page=2',
    ])('%s is a 400', async (parameters) => {
      expect((await api.get(`customers?${parameters}`)).body.errorCode).toBe('invalid_query')
    })

    test('a sort follows relations, and orders decimals by value and text without regard to case', async () => {
      const sorted = async (sort) => (await api.list('orders', { sort })).map(({ total }) => total)
      expect(await sorted('total')).toEqual(['-20.5', '9', '100'])
      expect(await sorted('customer.name desc,total asc')).toEqual(['-20.5', '100', '9'])
      expect(await names({ filter: 'name=in=axb;Foo (bar);"null"', sort: 'name' })).toEqual([
        'axb',
        'Foo (bar)',
        'null',
      ])
      expect((await api.get('reports', { sort: 'id' })).body.detail).toContain('fixed order')
    })

    test('a selection nests, and the number of queries does not grow with the page', async () => {
      const select = 'total,customer.name,lines.quantity,tags.label'
      expect(await api.list('orders', { select, pageSize: 1 })).toEqual([
        {
          total: '9',
          customer: { name: '50% off' },
          lines: [{ quantity: 1 }, { quantity: 5 }],
          tags: [{ label: 'Blue' }, { label: 'Red' }],
        },
      ])
      const queries = () => api.run(({ journal }) => journal.queries)
      const costOf = async (pageSize) => {
        const before = await queries()
        await api.list('orders', { select, pageSize })
        return (await queries()) - before
      }
      expect([await costOf(1), await costOf(3)]).toEqual([5, 5])
    })

    test('a route answers in kebab-case and in camelCase', async () => {
      expect(await api.read('orderLines')).toEqual(await api.read('order-lines'))
    })
  })

  describe("Spiderly's filter object", () => {
    const rule = (matchMode, value, operator) => ({ matchMode, value, operator })

    test('gives the newest first, with display names', async () => {
      const { body } = await query('orders', { first: 2, rows: 5 })
      expect(body).toMatchObject({
        totalRecords: 3,
        data: [
          { id: 1, customerDisplayName: '50% off', tagsCommaSeparatedDisplayNames: 'Blue, Red' },
        ],
      })
    })

    test.each([
      [{ total: [rule('greaterThan', 0), rule(3, 50)] }, ['9']],
      [{ total: [rule('lessThan', 0, 'or'), rule('greaterThan', 50, 'or')] }, ['-20.5', '100']],
      [{ total: [rule('equals', null, 'or')], status: [rule('in', [5])] }, ['100']],
      [{ customerDisplayName: [rule('startsWith', 'žLU')] }, ['-20.5', '100']],
      [{ customerDisplayName: [rule(1, '%')] }, ['9']],
      [{ customerId: [rule('equals', 1)] }, ['9']],
      [{ tagsCommaSeparatedDisplayNames: [rule('in', [1])] }, ['9']],
      [{ tagsCommaSeparatedDisplayNames: [rule('contains', 'blu')] }, ['100', '9']],
    ])('filters by %j', async (filters, expected) => {
      expect(await totals({ filters })).toEqual(expected)
    })

    test('sorts by several fields, in PascalCase too', async () => {
      const MultiSortMeta = [
        { Field: 'customerDisplayName', Order: -1 },
        { Field: 'total', Order: -1 },
      ]
      expect(await totals({ MultiSortMeta })).toEqual(['100', '-20.5', '9'])
    })

    test("narrows to a parent's children", async () => {
      expect((await query('order-lines', { additionalFilterIdLong: 2 })).body.data).toMatchObject([
        { quantity: 7, orderDisplayName: 'Žluťoučký' },
      ])
      expect((await query('tags', { additionalFilterIdInt: 1 })).body.detail).toContain('no parent')
    })

    test.each(
      [
        [],
        { filters: [] },
        { filters: { total: [7] } },
        { filters: { nothing: [rule('equals', 1)] } },
        { filters: { total: [rule('contains', '1')] } },
        { filters: { total: [rule('near', 1)] } },
        { filters: { total: [rule('in', 1)] } },
        { filters: { total: [rule('equals', { a: 1 })] } },
        { first: -1 },
        { multiSortMeta: [{ field: 'tags', order: 1 }] },
        { multiSortMeta: [{ field: { toString: 1 }, order: 1 }] },
        { filters: { total: [{ value: 1, operator: { toString: 1 }, matchMode: [] }] } },
      ].map((filter) => [filter]),
    )('refuses %j', async (filter) => {
      expect((await query('orders', filter)).status).toBe(400)
    })
  })
})
