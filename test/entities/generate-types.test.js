import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT, dotwire } from '../support/app.js'
import { generate } from './support/generated-tests.js'
import { SHOP } from './support/shop.js'

function temporary(source) {
  const app = new App(source)
  onTestFinished(() => app.remove())
  return app
}

function typeErrorsOf(app, code) {
  app.write({ 'client.ts': code })
  const compiler = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
  const flags = ['--strict', '--noEmit', '--lib', 'es2022', '--module', 'preserve']
  const options = { cwd: app.root, encoding: 'utf8' }
  const { stdout, stderr } = spawnSync(process.execPath, [compiler, ...flags, 'client.ts'], options)
  return stdout + stderr
}

const MODEL = {
  'model.json': JSON.stringify({
    enums: [
      {
        name: 'Acme.State',
        values: [
          { name: 'Draft', value: 0 },
          { name: 'Live', value: 5 },
        ],
      },
    ],
    entities: [
      {
        name: 'Acme.Page',
        properties: [
          { name: 'Title', isRequired: true },
          { name: 'State', type: 'enum', enumType: 'Acme.State' },
          { name: 'Cost', type: 'decimal' },
          { name: 'Secret', serverOnly: true },
        ],
      },
      {
        name: 'Acme.PageInput',
        properties: [{ name: 'PageId', foreignKey: { entityName: 'Acme.Page' } }],
      },
    ],
  }),
}

test("a JSON model's rows and enums are typed as the API sends them, even where names clash", async () => {
  const app = temporary(MODEL)
  await generate('types', app.root)
  const errors = typeErrorsOf(
    app,
    `import { State, type Page, type Page_, type PageInput, type PageInput_, type Permission } from './api-types.js'
    const page: Page = { id: 'a', title: 'Home', state: State.Live, cost: '1.50', version: 1 }
    const name: 'Live' = \`\${State.Live}\`
    const sent: PageInput_ = { title: 'Home', cost: 1.5 }
    declare const list: Page_<PageInput>
    const title: string | undefined = list.items[0].page?.title
    const held: Permission = 'TABLE_Page_READ_SYSTEM'
    // @ts-expect-error It is misspelt.
    const misspelt: Permission = 'TABLE_Pages_READ_SYSTEM'
    // @ts-expect-error It is required.
    const empty: PageInput_ = {}
    // @ts-expect-error It may be null.
    const cost: string = page.cost
    // @ts-expect-error It is server-only.
    page.secret`,
  )
  expect(errors).toBe('')
})

test('every type of field and relation compiles', async () => {
  const app = temporary(SHOP)
  await generate('types', app.root, '--out', join(app.root, 'web/api.ts'))
  const errors = typeErrorsOf(
    app,
    `import { Size, type Product, type ProductInput, type Supplier } from './web/api.js'
    declare const { views, sizes, photo, tags, story }: Product
    const read: [string, Size[], number | undefined, string | null] = [views, sizes, photo?.bytes, tags[0].name]
    const sent: ProductInput = {
      name: 'Mug', sku: 'AB-123', supplierId: 'acme', tags: ['a', { id: 'b' }],
      photo: { fileName: 'mug.png', content: '' },
    }
    // @ts-expect-error It is read-only.
    sent.rating = 1
    // @ts-expect-error It is write-only.
    type Password = Supplier['password']`,
  )
  expect(errors).toBe('')
})

test('it replaces its own file, and no other', async () => {
  const app = temporary({ ...MODEL, 'mine.ts': '// Mine' })
  await generate('types', app.root)
  app.write({ 'model.json': MODEL['model.json'].replace('Cost', 'Price') })
  await generate('types', app.root)
  expect(readFileSync(join(app.root, 'api-types.ts'), 'utf8')).toContain('price: string | null')

  const { status, stderr } = await dotwire(['generate', 'types', '--out', 'mine.ts'], {
    cwd: app.root,
  })
  expect(stderr).toContain('mine.ts was not written by `dotwire generate types`')
  expect(status).toBe(1)
  expect(readFileSync(join(app.root, 'mine.ts'), 'utf8')).toBe('// Mine')
})

test.each([
  [['types'], { 'model.json': '{ "entities": [{ "nam": "A" }] }' }, 1, /model\.json:1/],
  [['types'], { 'views/.keep': '' }, 1, /has no entities/],
  [['typos'], MODEL, 2, /"types" or "tests", not "typos"/],
  [[], MODEL, 2, /"types" or "tests"\./],
])('generate %j writes nothing for bad input, and says why', async (args, files, code, message) => {
  const app = temporary(files)
  const { status, stderr } = await dotwire(['generate', ...args], { cwd: app.root })
  expect(stderr).toMatch(message)
  expect(status).toBe(code)
  expect(existsSync(join(app.root, 'api-types.ts'))).toBe(false)
})
