import { once } from 'node:events'
import { createRequire } from 'node:module'
import express from 'express'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { App, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { checkedBy } from './support/openapi.js'
import { SHOP } from './support/shop.js'

const { dotwire } = createRequire(import.meta.url)('../../dist/index.js')

const shop = new App(SHOP)
const USER = { headers: { 'x-user': 'ada' } }
let base, stop

/** Below a base path, in a host that signs users in. */
beforeAll(async () => {
  vi.stubEnv('LOG_LEVEL', 'silent')
  vi.stubEnv('DOTWIRE_ADMIN_PASSWORD', 'correct horse')
  await shop.build()
  const mounted = await dotwire({ root: shop.root })
  const signIn = (request, _, next) => {
    if (request.headers['x-user']) request.user = { id: request.headers['x-user'] }
    next()
  }
  const server = express().use(signIn).use('/shop', mounted).listen(0, '127.0.0.1')
  await once(server, 'listening')
  base = `http://127.0.0.1:${server.address().port}/shop`
  stop = async () => {
    server.close().closeAllConnections()
    await mounted.close()
  }
})
afterAll(async () => {
  await stop?.()
  await shop.remove()
})

const get = async (path, options) => (await fetch(base + path, options)).json()
const methodsAt = (document, path) => Object.keys(document.paths[path] ?? {}).sort()

describe('the OpenAPI document', () => {
  test('describes each of its operations as the API answers it', async () => {
    const { call, uncalled } = checkedBy(await get('/api/openapi.json', USER), base, USER)
    const file = { fileName: 'a.pdf', content: 'JVBERg==' }
    const png = Buffer.from('89504e470d0a1a0a', 'hex')
    let count = 0
    const supplier = () => ({
      email: `a${++count}@example.com`,
      gateway: '10.0.0.1',
      password: 'twelve letters',
    })
    const tag = await call(201, 'post', '/api/tags', { body: { name: 'red' } })
    const child = await call(201, 'post', '/api/tags', {
      body: { name: 'dark red', parentId: tag.id },
    })
    const [finish] = (await call(200, 'get', '/api/options')).items
    const address = { city: 'Brno' }
    await call(201, 'post', '/api/suppliers', { body: { code: 'acme', ...supplier(), address } })
    const product = () => ({
      name: 'Mug',
      sku: `AB-10${++count}`,
      supplierId: 'acme',
      price: 2.5,
      views: '9007199254740993',
      size: 'Large',
      sizes: ['Small'],
      checkedAt: '2030-01-02T03:04:05Z',
      soldFrom: '2030-01-02',
      opensAt: '08:30:00',
      thumbprint: 'AQID',
      userManual: file,
      finishId: finish.id,
      tags: [tag.id, { id: child.id }],
    })
    const mug = await call(201, 'post', '/api/products', { body: product() })
    const order = await call(201, 'post', '/api/orders', {
      body: { lines: [{ productId: mug.id }] },
    })
    const bodies = {
      products: product,
      suppliers: () => ({ code: `code${++count}`, ...supplier() }),
      tags: () => ({ name: `tag ${++count}` }),
      orders: () => ({ note: 'Soon' }),
      visits: () => ({ page: '/' }),
      complaints: () => ({ text: 'Late' }),
      addresses: async () => ({ supplierId: (await create('suppliers')).code }),
      'order-lines': async () => ({ orderId: order.id, productId: (await create('products')).id }),
    }
    const create = async (name) => call(201, 'post', `/api/${name}`, { body: await bodies[name]() })
    async function templateOf(name) {
      const form = new FormData()
      form.append('file', await (await fetch(`${base}/api/${name}/import-template`, USER)).blob())
      return form
    }
    const keyOf = (row) => row.id ?? row.code
    const joined = {
      options: finish.id,
      products: mug.id,
      suppliers: 'acme',
      tags: child.id,
      orders: order.id,
    }

    await call(200, 'put', '/api/products/{id}/photo', {
      id: mug.id,
      query: '?fileName=a.png',
      body: png,
    })
    await call(200, 'put', '/api/products/{id}/user-manual', {
      id: mug.id,
      query: '?fileName=a.pdf',
      body: png,
    })

    const credentials = { userName: 'admin', password: 'correct horse' }
    const { refreshToken } = await call(200, 'post', '/api/account/login', { body: credentials })
    const { token } = await call(200, 'post', '/api/account/refresh', { body: { refreshToken } })
    const headers = { authorization: `Bearer ${token}` }
    const passwords = { currentPassword: 'correct horse', newPassword: 'battery staple' }
    await call(200, 'get', '/api/me', { headers })
    await call(204, 'post', '/api/account/change-password', { headers, body: passwords })
    await call(204, 'post', '/api/account/logout', { headers })
    await call(401, 'get', '/api/me', { headers })

    for (const [method, path] of uncalled()) {
      const [, , name, first, second] = path.split('/')
      const newKey = async () => keyOf(await create(name))
      if (first === 'query') await call(200, method, path, { body: { first: 0, rows: 50 } })
      else if (first === 'bulk') await call(200, method, path, { body: [await bodies[name]()] })
      else if (first === 'bulk-delete') await call(200, method, path, { body: [await newKey()] })
      else if (first === 'import') await call(200, method, path, { body: await templateOf(name) })
      else if (/^(export|download-token|import-template)$/.test(first))
        await call(200, method, path)
      else if (!first) await (method === 'get' ? call(200, method, path) : create(name))
      else if (second || method === 'get')
        await call(200, method, path, { id: joined[name] ?? (await newKey()) })
      else if (method === 'delete') await call(204, method, path, { id: await newKey() })
      else {
        const { code: _code, sku: _sku, ...body } = await bodies[name]()
        await call(200, method, path, { id: await newKey(), body })
      }
    }
    expect(uncalled()).toEqual([])

    await call(404, 'get', '/api/products/{id}', { id: 999 })
    await call(400, 'get', '/api/products', { query: '?filter=margin>1' })
    await call(409, 'post', '/api/tags', { body: { name: 'red' } })
    await call(409, 'patch', '/api/tags/{id}', { id: tag.id, body: { version: 7 } })
    await call(200, 'get', '/api/tags', { query: '?count=true', alternative: 2 })
    await call(200, 'get', '/api/tags', { query: '?select=parent.name', alternative: 1 })
  })

  test("states the fields' rules and flags", async () => {
    const { openapi, servers, components } = await get('/api/openapi.json')
    const { Product, Supplier, Size, ...others } = components.schemas
    expect([openapi, servers]).toEqual(['3.1.0', [{ url: '/shop' }]])
    expect(Size.enum).toEqual(['Small', 'Medium', 'Large'])
    expect(others['Product.Create']).toMatchObject({
      required: ['name', 'sku', 'supplierId'],
      properties: {
        name: { minLength: 2, maxLength: 40 },
        sku: { pattern: '^(AB|CD)-\\d{3,5}$' },
        stock: { type: 'integer', minimum: 0, maximum: 500 },
      },
    })
    expect(others['Supplier.Create'].required).toEqual(['code', 'email', 'gateway', 'password'])
    expect(others['Product.Create'].properties).not.toHaveProperty('rating')
    expect(others['Product.Patch'].properties).not.toHaveProperty('sku')
    expect(Product.properties).not.toHaveProperty('rank')
    expect(Supplier.properties).not.toHaveProperty('password')
  })

  test('has only what the caller may do and read', async () => {
    const [anonymous, signedIn] = [
      await get('/api/openapi.json'),
      await get('/api/openapi.json', USER),
    ]
    expect(methodsAt(anonymous, '/api/orders/{id}')).toEqual(['get'])
    expect(methodsAt(signedIn, '/api/orders/{id}')).toEqual(['get', 'patch', 'put'])
    expect(methodsAt(signedIn, '/api/visits')).toEqual(['get', 'post'])
    expect(methodsAt(signedIn, '/api/visits/{id}')).toEqual([])
    expect(JSON.stringify(anonymous)).not.toMatch(/OrderLine|order-lines|quantity/)
    expect(JSON.stringify(signedIn)).not.toMatch(/salar|margin|verdict/i)
  })
})

describe('metadata', () => {
  const propertiesOf = ({ properties }) => Object.fromEntries(properties.map((it) => [it.name, it]))

  test("has Chd's shape", async () => {
    const metadata = await get('/api/metadata/Product')
    expect(metadata).toMatchObject({
      entityName: 'Product',
      title: 'Products',
      icon: 'bag',
      route: '/products',
      description: 'What we sell.',
      permissions: { create: [], read: [], update: [], delete: [] },
    })
    expect(propertiesOf(metadata).Name).toEqual({
      name: 'Name',
      type: 'string',
      grid: { order: 1, sortable: true, filterable: true, hidden: false },
      form: {
        label: 'Product name',
        type: 'text',
        required: true,
        maxLength: 40,
        placeholder: 'As on the box',
        readOnly: false,
        order: 1,
      },
    })
    expect(propertiesOf(metadata)).toMatchObject({
      Id: { type: 'number', form: { readOnly: true, required: false } },
      Size: { form: { type: 'dropdown', options: ['Small', 'Medium', 'Large'] } },
      Story: { grid: { hidden: true }, form: { type: 'textarea' } },
      UserManual: { grid: { sortable: false }, form: { type: 'file', accept: 'application/pdf' } },
      Tags: { form: { type: 'multiselect', relatedEntity: 'tags', displayProperty: 'Name' } },
      SupplierId: { form: { type: 'dropdown', relatedEntity: 'suppliers', valueProperty: 'Code' } },
    })
  })

  test("speaks the caller's language", async () => {
    const metadata = await get('/api/metadata/products', { headers: { 'accept-language': 'cs' } })
    expect(propertiesOf(metadata).Name.form.label).toBe('Název')
  })

  test('has only what the caller may read, and says what they may do', async () => {
    const names = async (options) =>
      (await get('/api/metadata', options)).map((it) => it.entityName).sort()
    const open = ['Address', 'Option', 'Order', 'Product', 'Supplier', 'Tag', 'Visit']
    expect(await names()).toEqual(open)
    expect(await names(USER)).toEqual([...open, 'OrderLine'].sort())
    expect((await get('/api/metadata/Order', USER)).permissions).toEqual({
      create: [],
      read: [],
      update: [],
      delete: ['Manager'],
    })
    expect((await get('/api/metadata/Order')).permissions.create).toEqual([
      'TABLE_Order_CREATE_SYSTEM',
    ])
    expect(JSON.stringify(await get('/api/metadata'))).not.toMatch(/Margin|Rank/)
    expect(propertiesOf(await get('/api/metadata/Supplier')).Password).not.toHaveProperty('grid')
  })

  test('answers for an unreadable entity as for an unknown one', async () => {
    const unknown = await get('/api/metadata/Nothing')
    expect(unknown.status).toBe(404)
    expect(await get('/api/metadata/Salary')).toEqual(unknown)
  })
})

describe('the docs page', () => {
  const open = useBrowser()

  test('tries a request out, below a base path, under a strict policy and with no other host', async () => {
    const requested = []
    const before = (page) => page.on('request', (request) => requested.push(request.url()))
    const page = await open(`${base}/api/docs`, { before })
    const operation = page.locator('#operations-Tags-createTag')
    await operation.getByText('Create a row').click()
    await operation.getByRole('button', { name: 'Try it out' }).click()
    await operation.getByRole('button', { name: 'Execute' }).click()
    await page.text('.live-responses-table tbody .response-col_status').toBe('201')

    expect(await get('/api/tags?name=string&count=true')).toEqual({ count: 1 })
    expect(
      requested.filter((url) => !url.startsWith(`${base}/api/`) && !url.startsWith('data:')),
    ).toEqual([])
    const policy = (await fetch(`${base}/api/docs`)).headers.get('content-security-policy')
    expect(policy).toContain("default-src 'self'")
    expect(policy).not.toContain('unsafe')
  })

  test('serves no file but its own', async () => {
    expect((await fetch(`${base}/api/docs/swagger-ui.css`)).status).toBe(200)
    expect((await fetch(`${base}/api/docs/docs.client.d.ts`)).status).toBe(404)
  })
})

describe('under dev', () => {
  const key = { Id: { type: 'Guid', isKey: true } }
  const app = useApp(
    {
      'ninjadog.json': JSON.stringify({
        config: {
          name: 'R&D <notes>',
          version: '2.1.0',
          description: 'Notes',
          rootNamespace: 'Notes',
        },
        entities: {
          Person: {
            properties: { ...key, Name: { type: 'String' } },
            relationships: { Notes: { relatedEntity: 'Note', type: 'OneToMany' } },
          },
          Note: { properties: key },
        },
      }),
      'model.json': JSON.stringify({
        entities: [
          {
            name: 'Salary',
            properties: [
              { name: 'Amount', type: 'decimal' },
              { name: 'Margin', serverOnly: true },
            ],
          },
        ],
      }),
    },
    'dev',
  )
  const read = async (path) => (await fetch(app.url + path)).text()

  test('the document has closed entities too, though never a server-only field', async () => {
    const document = await read('/api/openapi.json')
    expect(methodsAt(JSON.parse(document), '/api/salaries')).toEqual(['get', 'post'])
    expect(document).not.toMatch(/margin/i)
    expect(await read('/api/metadata')).not.toContain('Salary')
  })

  test("it has the model's title, and Ninjadog's routes as they answer", async () => {
    const document = JSON.parse(await read('/api/openapi.json'))
    expect(document.info).toEqual({ title: 'R&D <notes>', version: '2.1.0', description: 'Notes' })
    expect(await read('/api/docs')).toContain('<title>R&amp;D &lt;notes&gt;</title>')

    const { call } = checkedBy(document, app.url)
    const { id } = await call(201, 'post', '/people', { body: { name: 'Ada' } })
    await call(201, 'post', '/notes', { body: { personId: id } })
    await call(200, 'put', '/people/{id}', { id, body: { name: 'Ada L.' } })
    expect((await call(200, 'get', '/people')).people).toHaveLength(1)
    expect((await call(200, 'get', '/people/{id}/notes', { id })).notes).toHaveLength(1)
  })
})

describe('hints in the metadata', () => {
  const app = useApp({
    'app/note.ts': `import { UIHint } from 'dotwire'
      import { Entity } from 'dotwire/entities'
      @Entity({ access: 'public' })
      export class Note {
        id = 0
        @UIHint('richText') usual = ''
        @UIHint('RichText') capital = ''
        @UIHint('COLOR', { format: 'rgb' }) loud = ''
      }`,
  })

  test('may be in any letter case, as in the admin', async () => {
    const { properties } = await (await fetch(`${app.url}/api/metadata/Note`)).json()
    expect(properties.slice(1, 4).map(({ form }) => form)).toMatchObject([
      { type: 'richtexteditor' },
      { type: 'richtexteditor' },
      { type: 'colorpicker', colorFormat: 'rgb' },
    ])
  })
})
