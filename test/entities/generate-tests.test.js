import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { App, CHECKOUT, dotwire } from '../support/app.js'
import { expectPassing, generate, runTests } from './support/generated-tests.js'
import { SHOP } from './support/shop.js'

function generated(source) {
  const app = new App(source)
  beforeAll(() => generate('tests', app.root))
  afterAll(() => app.remove())
  return Object.assign(app, { folder: join(app.root, 'test/api') })
}

function temporary(source) {
  const app = new App(source)
  onTestFinished(() => app.remove())
  return Object.assign(app, { folder: join(app.root, 'test/api') })
}

const modelOf = (entities) => ({
  'ninjadog.json': JSON.stringify({
    config: { name: 'Test', version: '1.0.0', description: 'A test', rootNamespace: 'Test' },
    entities,
  }),
})
const KEY = { Id: { type: 'Guid', isKey: true } }
const NOTES = modelOf({ Note: { properties: { ...KEY, Text: { type: 'String' } } } })

describe('for the league sample', () => {
  const app = generated(join(CHECKOUT, 'samples/league'))

  test('they pass', async () => {
    const { passed, skipped } = await expectPassing(app.folder)
    expect(skipped).toEqual([])
    expect(passed).toEqual(
      expect.arrayContaining(['filters by team.name', 'filters by all of players']),
    )
  })

  /** Each is middleware that stands for a faulty endpoint, with tests that have to notice. */
  const rewriting = (change) => `
    const url = new URL(request.url, 'http://localhost')
    const query = url.searchParams
    const filter = query.get('filter') ?? ''
    ${change}
    request.url = url.pathname + url.search`
  const BREAKAGES = [
    {
      name: 'a delete that does not delete',
      entity: 'players',
      fault: `if (request.method === 'DELETE') return response.status(204).end()`,
      noticing: ['deletes a row, and no other'],
    },
    {
      name: 'a bulk delete that does not delete',
      entity: 'players',
      fault: `if (request.path.endsWith('/bulk-delete')) return response.json({ deleted: 2 })`,
      noticing: ['deletes two rows at once, and no other'],
    },
    {
      name: 'a filter that is ignored',
      entity: 'players',
      fault: rewriting(`query.delete('filter')`),
      noticing: [
        'filters by team.name',
        'takes a comma for "and"',
        'takes a bar for "or"',
        'groups with parentheses',
      ],
    },
    {
      name: 'parentheses that are ignored',
      entity: 'players',
      fault: rewriting(`query.set('filter', filter.replace(/[()]/g, ''))`),
      noticing: ['groups with parentheses'],
    },
    {
      name: '"all" that means "any"',
      entity: 'teams',
      fault: rewriting(`query.set('filter', filter.replace('.all.', '.any.'))`),
      noticing: ['filters by all of players'],
    },
    {
      name: 'a sort and a select that are ignored',
      entity: 'players',
      fault: rewriting(`query.delete('sort'); query.delete('select')`),
      noticing: ['gives only the selected fields', 'sorts by level', 'sorts by team.name'],
    },
    {
      name: 'a list of children that ignores the parent',
      entity: 'teams',
      fault: `request.url = request.url.replace(/teams\\/\\d+\\/players/, 'players')`,
      noticing: ["lists only a row's own players"],
    },
  ]

  test.each(BREAKAGES)('they find $name', async ({ entity, fault, noticing }) => {
    app.write({
      'test/api/api-setup.mjs': `export const options = { middleware: [(request, response, next) => {\n${fault}\nnext() }] }`,
    })
    const { status, failed } = await runTests(app.folder, [`${entity}.test.mjs`])
    expect(failed).toEqual(noticing)
    expect(status).toBe(1)
  })
})

describe('for every type, relation and access', () => {
  const app = generated(SHOP)
  const read = (name) => readFileSync(join(app.folder, name), 'utf8')

  test('they pass, and cover each category', { timeout: 180_000 }, async () => {
    const { passed, skipped } = await expectPassing(app.folder)
    expect(skipped).toEqual([])
    expect(passed).toEqual(
      expect.arrayContaining([
        'does not let sku be changed',
        'does not let rating be changed',
        'creates three rows at once',
        'sorts by address.city',
        'filters by any of tags',
        'restores a deleted row',
        'refuses whoever is signed out',
        'refuses a user without a permission',
        'refuses the operations that it does not allow',
      ]),
    )
    expect(read('addresses.test.mjs')).toContain('postcode: ')
    expect(read('salaries.test.mjs').match(/describe\('.*'/g)).toEqual([
      "describe('Salary: access'",
    ])
  })

  test('the same model gives the same files', async () => {
    const before = readdirSync(app.folder).map(read)
    await generate('tests', app.root)
    expect(readdirSync(app.folder).map(read)).toEqual(before)
  })

  test('they find an update that loses a field, a hard delete and an open door', async () => {
    const model = SHOP['app/model.ts']
      .replace(
        'softDelete: true,',
        `hooks: [{ beforeUpdate({ row }: { row: Product }) { row.weight = null } }],`,
      )
      .replace('@Entity()', "@Entity({ access: { read: 'public' } })")
    app.write({ 'app/model.ts': model })
    const { failed } = await runTests(app.folder, ['products.test.mjs', 'salaries.test.mjs'])
    expect(failed).toEqual([
      'changes every field with PATCH',
      'changes every field with PUT',
      'keeps what a PATCH leaves out',
      'lists a deleted row only when asked to',
      'marks a deleted row',
      'restores a deleted row',
      'refuses whoever is signed out',
      'refuses a user without a permission',
    ])
  })
})

test('they import an installed Dotwire by name, and find the app from another folder', async () => {
  const app = temporary(NOTES)
  mkdirSync(join(app.root, 'node_modules'))
  symlinkSync(CHECKOUT, join(app.root, 'node_modules/dotwire'), 'junction')
  const folder = join(app.root, "my #1 tests/of/it's api")
  await generate('tests', app.root, '--out', folder)
  expect(readFileSync(join(folder, 'api-client.mjs'), 'utf8')).toContain("from 'dotwire/testing'")
  expect((await expectPassing(folder)).passed).toContain('creates a row')
})

test("a rule that only the app's code knows is kept through api-setup.mjs, which stays", async () => {
  const app = temporary({
    'app/account.ts': `
      import { ValidateBy } from 'class-validator'
      import { Entity } from 'dotwire/entities'
      @Entity({ access: 'public', operations: ['create', 'get'] })
      export class Account {
        id = 0
        @ValidateBy({ name: 'isOurs', validator: { validate: (text) => String(text).startsWith('X') } })
        owner: string | null = null
      }`,
  })
  await generate('tests', app.root)
  expect((await runTests(app.folder)).failed).toEqual(['creates a row'])
  app.write({
    'test/api/api-setup.mjs': `export const prepare = (row) => (row.owner = 'X' + row.owner)`,
  })
  await generate('tests', app.root)
  expect((await expectPassing(app.folder)).passed).toContain('creates a row')
})

test('a reference entity is empty, so rows that need one of its own are not tested', async () => {
  const app = temporary({
    'app/model.ts': `
      import { Entity } from 'dotwire/entities'
      @Entity({ access: 'public', reference: true }) export class Country { id = 0; name = '' }
      @Entity({ access: 'public' }) export class City { id = 0; countryId = 0 }`,
  })
  expect(await generate('tests', app.root)).toContain('City.countryId needs a row of Country')
  const { passed, skipped } = await expectPassing(app.folder)
  expect(passed).toContain('refuses the operations that it does not allow')
  expect(skipped).toContain('creates a row')
})

test('a test that no data can satisfy is skipped, and says why', async () => {
  const Code = { type: 'String', required: true, pattern: '^a(?=b)c$' }
  const app = temporary(modelOf({ Note: { properties: { ...KEY, Code } } }))
  expect(await generate('tests', app.root)).toContain(
    'skipped: No further value was found for Note.code.',
  )
  expect((await expectPassing(app.folder)).skipped).toContain('creates a row')
})

test("the files of entities that are gone are removed, and the user's own never are", async () => {
  const app = temporary(NOTES)
  await generate('tests', app.root)
  app.write({ ...modelOf({ Memo: { properties: KEY } }), 'test/api/mine.test.mjs': '// Mine' })
  await generate('tests', app.root)
  expect(readdirSync(app.folder).sort()).toEqual([
    'api-client.mjs',
    'api-setup.mjs',
    'memos.test.mjs',
    'mine.test.mjs',
  ])

  app.write({ ...NOTES, 'test/api/notes.test.mjs': '// Mine too' })
  const { status, stderr } = await dotwire(['generate', 'tests', app.root])
  expect(stderr).toMatch(/notes\.test\.mjs was not written by/)
  expect(status).toBe(1)
  expect(readFileSync(join(app.folder, 'notes.test.mjs'), 'utf8')).toBe('// Mine too')
  expect(existsSync(join(app.folder, 'memos.test.mjs'))).toBe(true)
})
