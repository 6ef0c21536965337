import { execFileSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Ajv } from 'ajv'
import { describe, expect, test } from 'vitest'
import { readModelFiles } from '../../../dist/entities/formats/model-files.js'
import { checkModel } from '../../../dist/entities/index.js'
import { CHECKOUT } from '../../support/app.js'
import { check, folderWith, keyed, modelJson, ninjadog, petWith, SAVED_AS } from './support.js'

const said = (files) =>
  check(files).problems.map(({ code, path, message, hint }) => [code, path, `${message} ${hint}`])

const withValidator = (validator) => petWith({ name: 'Age', validators: [validator] })
const VALIDATOR = '$.entities[0].properties[0].validators[0]'

describe('a file that does not fit its schema gives one error for one mistake', () => {
  test.each([
    [
      { 'ninjadog.json': { config: { name: 'Zoo', version: '1' }, entities: {} } },
      '$.config',
      '"config" lacks "description" and "rootNamespace". Add them.',
    ],
    [{ 'model.json': [] }, '$', 'The file cannot be an array. Write an object.'],
    [{ 'model.json': 'null' }, '$', 'The file cannot be null. Write an object.'],
    [
      ninjadog({ Pet: keyed({ Name: { tpye: 'string' } }) }),
      '$.entities.Pet.properties.Name.tpye',
      'The key "tpye" is not known here. Did you mean `type`?',
    ],
    [
      ninjadog({ 'a/b c': keyed({ Name: { type: 'string', maxLength: '9' } }) }),
      '$.entities["a/b c"].properties.Name.maxLength',
      '"maxLength" cannot be "9". Write a whole number.',
    ],
    [
      ninjadog({}, { config: { database: { provider: 'postgres' } } }),
      '$.config.database.provider',
      '"provider" cannot be "postgres". Did you mean `postgresql`?',
    ],
    [
      ninjadog({}, { config: { cors: { origins: ['zoo.example'] } } }),
      '$.config.cors.origins[0]',
      'Item 1 of "origins" cannot be "zoo.example". Write it like https://shop.example or *.',
    ],
    [
      ninjadog({ Pet: keyed({}, { relationships: { Toys: { relatedEntity: 'Pet' } } }) }),
      '$.entities.Pet.relationships.Toys',
      '"Toys" lacks "type" or "relationshipType". Add it.',
    ],
    [
      ninjadog({ Pet: keyed({}, { seedData: 3 }) }),
      '$.entities.Pet.seedData',
      '"seedData" cannot be 3. Write an array or text in quotes.',
    ],
    [ninjadog({}, { enums: { Diet: [] } }), '$.enums.Diet', '"Diet" is empty. Fill it in.'],
    [
      modelJson([{ name: 'Pet', access: 'open' }]),
      '$.entities[0].access',
      '"access" cannot be "open". The choices are public, signedIn, restricted.',
    ],
    [
      modelJson([{ name: 'Pet', access: { raed: 'public' } }]),
      '$.entities[0].access.raed',
      'The key "raed" is not known here. Did you mean `read`?',
    ],
    [
      withValidator({ type: 'rnage', min: 1 }),
      `${VALIDATOR}.type`,
      '"type" cannot be "rnage". Did you mean `range`?',
    ],
    [
      withValidator({ type: 'MaxLength' }),
      VALIDATOR,
      'Item 1 of "validators" lacks "length". Add it.',
    ],
    [
      withValidator({ type: 'minLength', length: -1 }),
      `${VALIDATOR}.length`,
      '"length" cannot be -1. It must be >= 0.',
    ],
    [
      withValidator({ type: 'url', length: 3 }),
      `${VALIDATOR}.length`,
      'The key "length" is not known here. The keys here are type, message.',
    ],
  ])('%#: at $1', (files, path, words) => {
    expect(said(files)).toEqual([['SCHEMA', path, words]])
  })
})

test.each([
  ['', 1, 1, 'The file is empty.'],
  ['{\n  "enums": []\n  "entities": []\n}', 3, 3, 'A comma is missing here.'],
  ['{\n  "enums": [],\n}', 3, 1, 'A key is missing here.'],
  ['{\n  // none\n}', 2, 3, 'JSON has no comments.'],
  ['{ “enums”: [] }', 1, 3, 'This is not JSON.'],
  ['{ "$schema": "\\d" }', 1, 14, 'This text has an unknown escape.'],
  ['{ "enums": [\n', 2, 1, 'An array is not closed.'],
  ['{ "enums": [],\n  "enums": [] }', 2, 3, 'The key "enums" is given twice.'],
  ['{ "enums": [{ "name": "A",\n"name": "B" }] }', 2, 1, 'The key "name" is given twice.'],
])('malformed JSON names the place: %j', (text, line, column, message) => {
  expect(check({ 'model.json': text })).toMatchObject({
    isValid: false,
    problems: [{ code: 'SCHEMA', severity: 'error', file: 'model.json', line, column, message }],
  })
})

test('endless nesting is an error, not a crash', () => {
  const { problems } = check({ 'model.json': '['.repeat(100_000) })
  expect(problems).toMatchObject([{ message: 'The file is nested too deeply.' }])
})

test('the second phase waits for the first, and the file gives no layer', () => {
  const files = ninjadog({ Pet: { properties: { Kind: { type: 'Nothing' } }, colour: 'red' } })
  expect(check(files).problems.map(({ code }) => code)).toEqual(['SCHEMA'])
  expect(readModelFiles(folderWith(files)).layers).toEqual([])
})

test('a folder without a model file has no layers and no problems', () => {
  expect(readModelFiles(folderWith({}))).toEqual({ layers: [], problems: [] })
})

test.each(Object.keys(SAVED_AS))('a file saved as %s reads the same, places included', (way) => {
  const text = '{\n  "entities": [\n    { "name": "Žába", "parent": "Tůň" }\n  ]\n}\n'
  expect(check({ 'model.json': SAVED_AS[way](text) }).problems).toMatchObject([
    { code: 'NINJ002', line: 3, column: 33, message: expect.stringMatching(/^Žába .* Tůň,/) },
  ])
})

test('a file that is missing, or in an old code page, says so', () => {
  expect(checkModel(join(folderWith({}), 'model.json')).problems).toMatchObject([
    { code: 'file_unreadable', message: 'model.json cannot be read: there is no such file.' },
  ])
  const { problems } = check({ 'model.json': Buffer.from('{\n"$schema": "é" }', 'latin1') })
  expect(problems).toMatchObject([{ code: 'file_unreadable', line: 2, column: 13 }])
})

test('a file of another name is told by its shape', () => {
  const valid = { isValid: true, problems: [] }
  expect(check({ 'zoo.json': ninjadog({ Pet: keyed() })['ninjadog.json'] })).toEqual(valid)
  expect(check({ 'zoo.json': { entities: [{ name: 'Pet' }] } })).toEqual(valid)
})

test('the shipped schemas are valid draft-07, and work for other tools', () => {
  const ajv = new Ajv({ strictTypes: false })
  for (const name of ['common', 'ninjadog', 'model'].map((it) => `${it}.schema.json`))
    ajv.addSchema(createRequire(import.meta.url)(`dotwire/schemas/${name}`), name)
  const [ofNinjadog, ofModel] = [ninjadog({ Pet: keyed() }), petWith({ name: 'Age' })]
  expect(ajv.validate('ninjadog.schema.json', ofNinjadog['ninjadog.json'])).toBe(true)
  expect(ajv.validate('model.schema.json', ofModel['model.json'])).toBe(true)
  expect(ajv.validate('model.schema.json', ofNinjadog['ninjadog.json'])).toBe(false)
})

test('importing the entities loads neither ajv nor csv-parse, until a model is checked', () => {
  const root = folderWith({ ...ninjadog({ Pet: keyed({}, { seedData: 'a.csv' }) }), 'a.csv': 'Id' })
  const script = `
    const { checkModel } = await import('dotwire/entities')
    const { cache } = (await import('node:module')).createRequire(import.meta.url)
    const loaded = () => ['ajv', 'csv-parse'].filter((name) =>
      Object.keys(cache).some((path) => path.split(/[\\\\/]/).includes(name)))
    const before = loaded()
    checkModel(process.argv[1])
    console.log(JSON.stringify([before, loaded()]))`
  const args = ['--input-type=module', '-e', script, join(root, 'ninjadog.json')]
  const output = execFileSync(process.execPath, args, { cwd: CHECKOUT })
  expect(JSON.parse(output)).toEqual([[], ['ajv', 'csv-parse']])
})
