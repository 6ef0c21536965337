import { describe, expect, test } from 'vitest'
import { describeApi, fresh, TRADE } from './support/api.js'

const PNG = Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex')
const RETAIL = '00000000-0000-4000-8000-000000000001'

describeApi('rows over REST', TRADE, (api, { database }) => {
  const newCustomer = (values) => api.create('customers', { name: fresh('Customer'), ...values })
  const newOrder = async (values) =>
    api.create('orders', { customerId: (await newCustomer()).id, ...values })
  const stored = (id) => api.run(({ of }, key) => of('Customer').asSystem().get(key), id)
  const count = async (path, filter) => (await api.read(path, { count: true, ...filter })).count

  describe('writing', () => {
    test('a new row has a location, a version and its defaults, and keys are read in any case', async () => {
      const { status, headers, body } = await api.post('customers', {
        NAME: 'Cased',
        Email: 'a@b.cz',
      })
      expect(status).toBe(201)
      expect(body).toEqual({
        id: body.id,
        name: 'Cased',
        email: 'a@b.cz',
        code: null,
        points: 0,
        notes: null,
        greeting: 'Dear Cased',
        segmentId: null,
        photo: null,
        contract: null,
        version: 1,
      })
      expect(headers.get('etag')).toBe('"1"')
      expect(await api.read(headers.get('location'))).toEqual(body)
    })

    test('PATCH keeps what is absent and clears null, while PUT resets what is absent', async () => {
      const { id, name } = await newCustomer({ email: 'a@b.cz', notes: 'Kept', pin: '1234' })
      const patched = await api.patch(`customers/${id}`, { email: null })
      expect(patched.body).toMatchObject({ email: null, notes: 'Kept', version: 2 })
      await api.patch(`customers/${id}`, {
        email: 'a@b.cz',
        contract: { fileName: 'a.pdf', content: '' },
      })
      const put = await api.put(`customers/${id}`, { name })
      expect(put.body).toMatchObject({
        email: null,
        notes: 'Kept',
        contract: { bytes: 0 },
        version: 4,
      })
      expect((await stored(id)).pin).toBe('1234')
    })

    test('a row that was read can be sent back, and then keeps its version', async () => {
      const { id } = await newOrder({
        total: '1.50',
        tags: [(await api.create('tags', { label: 'x' })).id],
      })
      const row = await api.read(`orders/${id}`)
      expect(await api.put(`orders/${id}`, row)).toMatchObject({ status: 200, body: row })
    })

    test('decimals and 64-bit integers are exact, as text and as bare JSON numbers', async () => {
      const { id: customerId } = await newCustomer()
      const [number, total] = ['9223372036854775807', '12345678901234567890.123456789012']
      const body = `{"customerId":${customerId},"number":${number},"total":${total}}`
      const { id } = await api.create('orders', body)
      expect(await api.read(`orders/${id}`)).toMatchObject({ number, total })
      expect(await count('orders', { filter: `number>9223372036854775806,total=${total}` })).toBe(1)
      expect(await count('orders', { filter: 'total=12345678901234567890.123456789013' })).toBe(0)
      const { errors } = (await api.patch(`orders/${id}`, { number: '9223372036854775808' })).body
      expect(errors.number[0]).toContain('to 9223372036854775807')
      expect((await api.patch(`orders/${id}`, { number: 'x' })).body.errors).toEqual({
        number: ['Number must be a whole number.'],
      })
    })

    test('an enum travels by name, and is read by name or number', async () => {
      expect((await newOrder({ status: 5 })).status).toBe('Shipped')
      const { id } = await newOrder({ status: 'shipped' })
      const { body } = await api.patch(`orders/${id}`, { status: 2 })
      expect(body.errors).toEqual({ status: ['Status must be one of Open, Shipped.'] })
    })

    test('reserved words are names like any other, and a text key can hold anything', async () => {
      const row = { order: `a/b ?%'"é`, select: 3, group: 'abc', sizes: [1, 2], plan: 'AAH/' }
      const { headers } = await api.post('tables', row)
      expect(await api.read(headers.get('location'))).toMatchObject(row)
      expect(await api.post('tables', row)).toMatchObject({
        status: 409,
        body: { errors: { order: [expect.any(String)] } },
      })
      expect((await api.put(headers.get('location'), { order: 'other' })).body.errors).toEqual({
        order: ['Order cannot be changed.'],
      })
    })

    test.each(['', ' ', '.', '..'])(
      'a key that no address could name is refused: "%s"',
      async (order) => {
        expect((await api.post('tables', { order })).body.errors).toEqual({
          order: ['Order is required.'],
        })
      },
    )

    test('a decimal with too many digits is told so', async () => {
      const { body } = await api.post('products', { price: `0.${'0'.repeat(30)}1` })
      expect(body.errors.price[0]).toContain('30 after it')
    })

    test('every broken rule is reported at once, and nothing is written', async () => {
      const before = await count('tables')
      const { status, headers, body } = await api.post('tables', {
        select: 0,
        group: 'A',
        email: 'x',
      })
      expect([status, headers.get('content-type')]).toEqual([
        400,
        'application/problem+json; charset=utf-8',
      ])
      expect(body.errors).toEqual({
        order: ['Order is required.'],
        select: ['Select must be at least 1.'],
        group: ['Group must have at least 2 characters.', 'Group does not have the right format.'],
        email: ['That is no address.'],
      })
      expect(await count('tables')).toBe(before)
    })

    test("a class's own rules apply", async () => {
      const { body } = await api.post('customers', { name: '', email: 'x' })
      expect(Object.keys(body.errors)).toEqual(['name', 'email'])
    })

    test('a unique value that is taken is a conflict on its field, and case sets values apart', async () => {
      const { name } = await newCustomer()
      const { status, body } = await api.post('customers', { name })
      expect([status, body.errorCode, body.errors]).toEqual([
        409,
        'unique',
        { name: ['Name is already in use.'] },
      ])
      await newCustomer({ name: name.toUpperCase() })
      await newCustomer({ name: `${name} ` })
    })

    test('audit fields say when and by whom, whatever is sent', async () => {
      const { id: customerId } = await newCustomer()
      const start = Date.now()
      const forged = { customerId, createdAt: '2001-01-01', createdBy: 'someone' }
      const row = await api.as({ id: 'u1' }).create('orders', forged)
      expect(row.createdBy).toBe('u1')
      expect(Date.parse(row.createdAt)).toBeGreaterThanOrEqual(start)
      await expect.poll(() => Date.now()).toBeGreaterThan(Date.parse(row.updatedAt))
      const { body } = await api.patch(`orders/${row.id}`, { total: 1 })
      expect(body.createdAt).toBe(row.createdAt)
      expect(Date.parse(body.updatedAt)).toBeGreaterThan(Date.parse(row.updatedAt))
    })

    test.each([
      ['text that is no JSON', '{"name":', 'malformed'],
      ['a list', '[]', 'invalid'],
      ['deep nesting', '['.repeat(40) + ']'.repeat(40), 'malformed'],
      ['bytes that are no UTF-8', Buffer.from('{"name":"\xe9"}', 'latin1'), 'malformed'],
      ['a NUL', '{"name":"a\\u0000"}', 'invalid'],
      ['a prototype', '{"name":"a","__proto__":{"points":1}}', 'invalid'],
      ['one field twice', '{"name":"a","Name":"b"}', 'invalid'],
    ])('a body of %s is a 400', async (_, body, errorCode) => {
      expect(await api.post('customers', body)).toMatchObject({ status: 400, body: { errorCode } })
    })
  })

  describe('flags', () => {
    test('server-only and hidden fields answer like those that do not exist', async () => {
      const errorsFor = async (name) =>
        (await api.post('customers', { name: 'x', [name]: 1 })).body.errors
      for (const name of ['secret', 'rating', 'nothing'])
        expect(await errorsFor(name)).toEqual({ [name]: [`There is no field ${name}.`] })
    })

    test('read-only values are dropped, and create-only ones cannot change', async () => {
      const { id, points } = await newCustomer({ points: 9, code: 'A' })
      expect(points).toBe(0)
      expect((await api.patch(`customers/${id}`, { code: 'A', points: 9 })).body.points).toBe(0)
      expect((await api.patch(`customers/${id}`, { code: 'B' })).body.errors).toEqual({
        code: ['Code cannot be changed.'],
      })
    })

    test('the version does not tell whether a write-only field had that value already', async () => {
      const { id } = await newCustomer({ pin: '1234' })
      expect((await api.patch(`customers/${id}`, { pin: '1234' })).body.version).toBe(2)
    })

    test('a hidden field can be queried, and server-only and write-only ones cannot', async () => {
      const { id } = await newCustomer({ pin: 'needle' })
      await api.run(
        ({ of }, key) => of('Customer').asSystem().update(key, { rating: 77, secret: 'needle' }),
        id,
      )
      expect(
        await api.list('customers', { filter: 'rating=77', sort: 'rating', select: 'id' }),
      ).toEqual([{ id }])
      expect(await count('customers', { search: 'needle' })).toBe(0)
      for (const parameters of [
        { filter: 'secret=needle' },
        { filter: 'pin=needle' },
        { sort: 'secret' },
        { select: 'rating' },
      ])
        expect((await api.get('customers', parameters)).body.detail).toContain('has no field')
      expect((await api.get('orders', { filter: 'customer.secret=needle' })).status).toBe(400)
    })

    test('a field that is left out of lists comes when it is selected', async () => {
      const { id } = await newCustomer({ notes: 'Long' })
      expect((await api.list('customers', { id }))[0]).not.toHaveProperty('notes')
      expect(await api.list('customers', { id, select: 'notes' })).toEqual([{ notes: 'Long' }])
    })

    test('an option has to be of the list that the field names', async () => {
      expect((await newCustomer({ segmentId: RETAIL })).segmentId).toBe(RETAIL)
      const other = RETAIL.replace(/1$/, '2')
      expect((await api.post('customers', { name: 'x', segmentId: other })).status).toBe(409)
      expect(await api.list('options', { select: 'label' })).toEqual([{ label: 'Retail' }])
    })
  })

  describe('versions', () => {
    test('a stale version is a 409, and a stale If-Match a 412', async () => {
      const path = `customers/${(await newCustomer()).id}`
      expect((await api.patch(path, { notes: 'a', version: 1 })).status).toBe(200)
      expect((await api.patch(path, { notes: 'b', version: 1 })).body).toMatchObject({
        status: 409,
        errorCode: 'stale_version',
      })
      expect((await api.patch(path, { notes: 'b' }, { 'if-match': '"1"' })).status).toBe(412)
      expect((await api.delete(path, { 'if-match': '"1"' })).status).toBe(412)
      expect((await api.read(path)).notes).toBe('a')
      expect((await api.delete(path, { 'if-match': '"9", W/"2"' })).status).toBe(204)
    })

    test('of several saves of one version at once, one succeeds', async () => {
      const path = `customers/${(await newCustomer()).id}`
      const saves = Array.from({ length: 8 }, (_, index) =>
        api.patch(path, { notes: `${index}`, version: 1 }),
      )
      const statuses = (await Promise.all(saves)).map(({ status }) => status)
      expect(statuses.filter((status) => status === 409)).toHaveLength(7)
      expect((await api.read(path)).notes).toBe(`${statuses.indexOf(200)}`)
    })
  })

  describe('relations', () => {
    test('a reference to no row, or to a deleted one, is a conflict', async () => {
      const { body } = await api.post('orders', { customerId: 999_999 })
      expect(body).toMatchObject({
        status: 409,
        errors: { customerId: ['Customer refers to a record that does not exist.'] },
      })
      expect((await api.post('orders', {})).body.errors).toEqual({
        customerId: ['Customer is required.'],
      })
      const { id: orderId } = await newOrder()
      await api.delete(`orders/${orderId}`)
      expect((await api.post('order-lines', { orderId })).status).toBe(409)
    })

    test('children are created with their parent, or nothing is', async () => {
      const { id } = await newOrder({ lines: [{ quantity: 2 }, { quantity: 3 }] })
      expect(
        await api.list(`orders/${id}/lines`, { select: 'quantity', sort: '-quantity' }),
      ).toEqual([{ quantity: 3 }, { quantity: 2 }])
      const before = await count('orders')
      const { customerId } = await api.read(`orders/${id}`)
      const { body } = await api.post('orders', {
        customerId,
        lines: [{ quantity: 0 }, {}, { quantity: 'x' }],
      })
      expect(Object.keys(body.errors)).toEqual(['lines[0].quantity', 'lines[2].quantity'])
      expect(await count('orders')).toBe(before)
    })

    test("a list of children replaces the present ones, and cannot reach another parent's", async () => {
      const [one, other] = [
        await newOrder({ lines: [{ quantity: 1 }, { quantity: 2 }] }),
        await newOrder({ lines: [{ quantity: 9 }] }),
      ]
      const [[kept], [foreign]] = [
        await api.list(`orders/${one.id}/lines`),
        await api.list(`orders/${other.id}/lines`),
      ]
      const { body } = await api.patch(`orders/${one.id}`, {
        lines: [
          { ...kept, quantity: 5 },
          { ...foreign, quantity: 6 },
        ],
      })
      expect(body.version).toBe(2)
      expect(await api.list(`orders/${one.id}/lines`)).toMatchObject([
        { id: kept.id, quantity: 5 },
        { quantity: 6 },
      ])
      expect(await api.list(`orders/${other.id}/lines`)).toEqual([foreign])
      expect((await api.patch(`customers/${one.customerId}`, { orders: [] })).status).toBe(400)
    })

    test('a many-to-many is read as ids and names, and written as that or as ids', async () => {
      const [b, a] = [
        await api.create('tags', { label: 'b' }),
        await api.create('tags', { label: 'a' }),
      ]
      const { id, tags } = await newOrder({ tags: [b.id, { id: a.id, name: 'ignored' }, b.id] })
      expect(tags).toEqual([
        { id: a.id, name: 'a' },
        { id: b.id, name: 'b' },
      ])
      expect((await api.patch(`orders/${id}`, { tags: [b.id] })).body).toMatchObject({
        tags: [{ id: b.id }],
        version: 2,
      })
      expect(await api.list(`tags/${b.id}/orders`, { select: 'id' })).toEqual([{ id }])
      expect((await api.patch(`orders/${id}`, { tags: [999_999] })).status).toBe(409)
      expect((await api.delete(`tags/${b.id}`)).status).toBe(204)
      expect((await api.read(`orders/${id}`)).tags).toEqual([])
    })

    test('links that stay keep their payload', async () => {
      const [one, other] = await Promise.all(
        ['One', 'Other'].map((name) => api.create('suppliers', { name })),
      )
      const { id } = await api.create('products', { name: 'Linked', suppliers: [one.id] })
      const [offer] = await api.list('offers', { productId: id })
      await api.patch(`offers/${offer.id}`, { cost: '2.5' })
      await api.patch(`products/${id}`, { suppliers: [one.id, other.id] })
      expect(await api.list('offers', { productId: id, select: 'cost' })).toEqual([
        { cost: '2.5' },
        { cost: null },
      ])
      await api.patch(`products/${id}`, { suppliers: [other.id] })
      await api.delete(`suppliers/${other.id}`)
      expect(await api.list('offers', { productId: id })).toEqual([])
    })

    test('a one-to-one takes one row, which goes with its owner', async () => {
      const { id } = await newCustomer({ profile: { motto: 'Onward' } })
      expect((await api.read(`customers/${id}/profile`)).motto).toBe('Onward')
      expect((await api.post('profiles', { customerId: id })).status).toBe(409)
      await api.patch(`customers/${id}`, { profile: { motto: 'Upward' } })
      expect(await api.read(`customers/${id}/profile`)).toMatchObject({
        motto: 'Upward',
        version: 2,
      })
      await api.delete(`customers/${id}`)
      expect(await count('profiles', { customerId: id })).toBe(0)
    })
  })

  describe('deleting', () => {
    test('rows that point to one prevent it, and are named if the caller can see them', async () => {
      const { customerId } = await newOrder()
      await api.create('profiles', { customerId })
      expect((await api.delete(`customers/${customerId}`)).body).toMatchObject({
        status: 409,
        detail: expect.stringContaining('Orders'),
      })
      expect(await count('profiles', { customerId })).toBe(1)

      const { id } = await newCustomer()
      await api.run(({ of }, key) => of('Vault').asSystem().create({ customerId: key }), id)
      expect((await api.delete(`customers/${id}`)).body.detail).toBe(
        'The record cannot be deleted, because others refer to it.',
      )
    })

    test('a cascade goes to any depth, around a cycle too, and sets null where the relation says so', async () => {
      const top = await api.create('categories', { name: 'Top' })
      const middle = await api.create('categories', { name: 'Middle', parentId: top.id })
      const bottom = await api.create('categories', { name: 'Bottom', parentId: middle.id })
      await api.patch(`categories/${top.id}`, { parentId: bottom.id })
      const { id } = await api.create('products', { name: 'Orphan', categoryId: bottom.id })
      expect((await api.delete(`categories/${top.id}`)).status).toBe(204)
      expect(await count('categories', { filter: 'name=in=Top;Middle;Bottom' })).toBe(0)
      expect(await api.read(`products/${id}`)).toMatchObject({ categoryId: null, version: 2 })
    })

    test('a row cannot be deleted by a change to its own children', async () => {
      const top = await api.create('categories', { name: 'Loop' })
      const { id } = await api.create('categories', { name: 'Loop', parentId: top.id })
      await api.patch(`categories/${top.id}`, { parentId: id })
      expect((await api.patch(`categories/${top.id}`, { categories: [] })).status).toBe(409)
      expect(await count('categories', { name: 'Loop' })).toBe(2)
    })

    test('a child that is added while its parent is marked as deleted is refused, or goes with it', async () => {
      for (let round = 0; round < 15; round++) {
        const { id: orderId } = await newOrder()
        const add = () => api.post('order-lines', { orderId })
        await Promise.all([add(), api.delete(`orders/${orderId}`), add(), add()])
        expect(await count('order-lines', { orderId })).toBe(0)
      }
    })

    test('rows that are deleted together do not prevent each other', async () => {
      const parent = await api.create('suppliers', { name: 'Parent' })
      const child = await api.create('suppliers', { name: 'Child', parentId: parent.id })
      await api.patch(`suppliers/${child.id}`, { parentId: parent.id })
      expect((await api.post('suppliers/bulk-delete', [parent.id])).status).toBe(409)
      expect(
        (await api.post('suppliers/bulk-delete', [parent.id, child.id, 999_999, 'x'])).body,
      ).toEqual({ deleted: 2 })
    })

    test('a soft delete hides a row with its children, and a restore brings back just those', async () => {
      const { id, customerId } = await newOrder({ lines: [{ quantity: 41 }, { quantity: 42 }] })
      const [earlier] = await api.list(`orders/${id}/lines`)
      await api.delete(`order-lines/${earlier.id}`)
      await api.delete(`orders/${id}`)

      for (const method of ['GET', 'DELETE'])
        expect((await api.send(method, `orders/${id}`)).status).toBe(404)
      expect((await api.patch(`orders/${id}`, {})).status).toBe(404)
      expect(await count('customers', { id: customerId, filter: 'orders.count=0' })).toBe(1)
      expect(await api.list('orders', { id, includeDeleted: true })).toMatchObject([
        { isDeleted: true },
      ])
      expect(await api.run(({ journal }) => journal.entries)).toContain('line 42 deleted')
      expect((await api.post(`order-lines/${earlier.id}/restore`)).status).toBe(409)

      expect((await api.post(`orders/${id}/restore`)).body).toMatchObject({
        isDeleted: false,
        deletedAt: null,
      })
      expect(await api.list(`orders/${id}/lines`, { select: 'quantity' })).toEqual([
        { quantity: 42 },
      ])
    })
  })

  describe('bulk', () => {
    test('all rows are created, or none', async () => {
      const names = [fresh('Bulk'), fresh('Bulk')]
      const before = await count('customers')
      const invalid = await api.post('customers/bulk', [{ name: '' }, { name: names[0] }, 7])
      expect([invalid.status, Object.keys(invalid.body.errors)]).toEqual([400, ['[0].name', '[2]']])
      const twice = await api.post('customers/bulk', [{ name: names[0] }, { name: names[0] }])
      expect([twice.status, Object.keys(twice.body.errors)]).toEqual([409, ['[1].name']])
      expect(await count('customers')).toBe(before)

      const rows = names.map((name) => ({ name }))
      expect(await api.post('customers/bulk', rows)).toMatchObject({ status: 200, body: rows })
      expect((await api.post('customers/bulk', Array(1001).fill({}))).body.detail).toContain('1000')
    })
  })

  describe('files', () => {
    const chunks = async () =>
      Number((await database.query('select count(*) as n from dotwire_files'))[0].n)

    test('a file is stored with its row, served as it was sent, and goes when it is replaced', async () => {
      const before = await chunks()
      const content = Buffer.alloc(2.5 * 1024 ** 2, 'many\0bytes\xff', 'latin1')
      const { id } = await newCustomer()
      const { body } = await api.put(
        `customers/${id}/contract?fileName=${encodeURIComponent('../smlouva č.1.pdf')}`,
        content,
      )
      expect(body.contract).toMatchObject({
        fileName: '.._smlouva č.1.pdf',
        mimeType: 'application/pdf',
        bytes: content.length,
      })

      const served = await api.get(`customers/${id}/contract`)
      expect(served.body.equals(content)).toBe(true)
      expect(served.headers.get('content-disposition')).toMatch(/^attachment;/)
      expect((await api.put(`customers/${id}`, body)).body).toEqual(body)

      await api.patch(`customers/${id}`, { contract: { fileName: 'new.pdf', content: 'AAAA' } })
      expect(await chunks()).toBe(before + 1)
      await api.delete(`customers/${id}`)
      expect(await chunks()).toBe(before)
    })

    test('an image is known by its content, and a file by the types that the field accepts', async () => {
      const file = (fileName, bytes) => ({
        fileName,
        content: Buffer.from(bytes).toString('base64'),
      })
      const { body } = await api.post('customers', {
        name: 'x',
        photo: file('a.png', '<svg/>'),
        contract: file('a.html', ''),
      })
      expect(Object.keys(body.errors)).toEqual(['photo', 'contract'])
      const { id } = await newCustomer({ photo: file('a.html', PNG) })
      expect((await api.get(`customers/${id}/photo`)).headers.get('content-type')).toBe('image/png')
      expect((await api.get(`customers/${id}/contract`)).status).toBe(404)
    })

    test("another row's file cannot be had by its id", async () => {
      const { photo } = await newCustomer({
        photo: { fileName: 'a.png', content: PNG.toString('base64') },
      })
      expect((await api.post('customers', { name: 'x', photo })).status).toBe(400)
    })
  })
})
