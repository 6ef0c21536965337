import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { DatabaseSync } from '@photostructure/sqlite'
import { expect, onTestFinished, test } from 'vitest'
import { checkModel } from '../../dist/entities/index.js'
import { check, modelOf } from '../entities/model-files/support.js'
import { App } from '../support/app.js'
import { SHARED } from './shared.js'

const MODELS = join(SHARED, 'models/ninjadog')

/** Each complete file, with the number of its entities and of its seed rows. */
const COMPLETE = [
  ['from-docs/bookstore.json', 2, 2],
  ['from-docs/person.json', 1, 0],
  ['from-docs/product-cors.json', 1, 0],
  ['from-docs/three-entities.json', 3, 0],
  ['restaurant-booking/ninjadog.json', 12, 18],
  ['todo-app-2024/ninjadog.json', 2, 0],
  ['todo-app/ninjadog.json', 3, 4],
]
const FRAGMENT = 'from-docs/category-seed-fragment.json'

/** The model file, and the CSV files beside it. */
function appOf(path) {
  const folder = dirname(join(MODELS, path))
  const seeds = readdirSync(folder).filter((name) => name.endsWith('.csv'))
  return {
    'ninjadog.json': readFileSync(join(MODELS, path)),
    ...Object.fromEntries(seeds.map((name) => [name, readFileSync(join(folder, name))])),
  }
}

function completeExample(original) {
  const text = readFileSync(join(SHARED, 'reference/originals', original), 'utf8')
  return /^\{$.*?^\}$/ms.exec(text.slice(text.indexOf('Complete Example')))[0]
}

function withCustomer(example) {
  const model = JSON.parse(example)
  model.entities.push({ name: 'LowCodeDemo.Customers.Customer', properties: [{ name: 'Name' }] })
  return model
}

/** Starts an app of just these files, and counts the rows in each of its entities' tables. */
async function rowCountsOnceStarted(files) {
  const app = new App(files)
  onTestFinished(() => app.remove())
  const { entities, provider = 'sqlite' } = modelOf(files)
  // Only `dev` lets SQLite stand in for another provider.
  if (provider === 'sqlite') await app.build()
  await app.serve(provider === 'sqlite' ? 'start' : 'dev')

  const database = new DatabaseSync(join(app.root, 'data/app.sqlite'), { readOnly: true })
  onTestFinished(() => database.close())
  const own = entities.filter(({ isBuiltIn }) => !isBuiltIn)
  return own.map(({ table }) => database.prepare(`select * from "${table}"`).all().length)
}

test('no model file is left out', () => {
  const files = readdirSync(MODELS, { recursive: true }).filter((name) => name.endsWith('.json'))
  expect(new Set(files)).toEqual(new Set([...COMPLETE.map(([path]) => path), FRAGMENT]))
})

test.each(COMPLETE)(
  '%s loads, and starts with its seed rows',
  async (path, entityCount, rowCount) => {
    const { problems } = checkModel(join(MODELS, path))
    expect(problems.filter(({ code }) => code !== 'key_ignored')).toEqual([])
    const counts = await rowCountsOnceStarted(appOf(path))
    expect(counts).toHaveLength(entityCount)
    expect(counts.reduce((sum, count) => sum + count)).toBe(rowCount)
  },
)

test('the fragment lacks its config, and nothing else', () => {
  expect(checkModel(join(MODELS, FRAGMENT)).problems).toMatchObject([
    { code: 'SCHEMA', path: '$', message: 'The file lacks "config".' },
  ])
})

test.each(['abp-model-json.txt', 'abp-model-json-earlier.txt'])(
  'the complete example of %s lacks only its Customer',
  (original) => {
    const example = completeExample(original)
    expect(check({ 'model.json': example }).problems).toMatchObject([
      {
        code: 'NINJ002',
        path: '$.entities[1].properties[0].foreignKey.entityName',
        message: expect.stringContaining('LowCodeDemo.Customers.Customer, which is not defined'),
        line: example.split('\n').findIndex((line) => line.includes('Customers.Customer')) + 1,
      },
    ])
    expect(check({ 'model.json': withCustomer(example) })).toEqual({ isValid: true, problems: [] })
  },
)

test('with a Customer, the complete example starts', async () => {
  const model = JSON.stringify(withCustomer(completeExample('abp-model-json.txt')))
  expect(await rowCountsOnceStarted({ '_Dynamic/model.json': model })).toEqual([0, 0, 0, 0])
})

test("Ninjadog's examples of errors give its documented codes at its documented paths", () => {
  const text = readFileSync(
    join(SHARED, 'reference/originals/ninjadog-config-validation.txt'),
    'utf8',
  )
  const examples = [
    ...text.matchAll(/^Given this.*?\n(.*?)^\w+ validation reports:\n((?:\w+ Error [^\n]*\n)+)/gms),
  ]
  expect(examples).toHaveLength(2)
  for (const [, model, documented] of examples) {
    const found = check({ 'ninjadog.json': model }).problems.map(
      (it) => `${it.code} Error ${it.path}`,
    )
    expect(found.sort()).toEqual(documented.match(/^\w+ Error \S+/gm))
  }
})
