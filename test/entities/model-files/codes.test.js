import { expect, test } from 'vitest'
import { check, keyed, modelJson, ninjadog, petWith, summaryOf } from './support.js'

const pet = (properties, rest) => ninjadog({ Pet: keyed(properties, rest) })
const numbered = (seedData) =>
  ninjadog({ Pet: { properties: { No: { type: 'int', isKey: true } }, seedData } })
const checked = (...validators) => petWith({ name: 'Age', validators })
const seeded = (seedData) =>
  modelJson([{ name: 'Pet', properties: [{ name: 'Id', type: 'int' }], seedData }])
const NINJADOG = '$.entities.Pet'
const MODEL = '$.entities[0]'

test.each([
  [`NINJ001 error ${NINJADOG}.properties`, pet({ Chip: { type: 'string', isKey: true } })],
  [
    `NINJ001 error ${NINJADOG}.properties`,
    ninjadog({ Pet: { properties: { Id: { type: 'Guid' } } } }),
  ],
  [
    `NINJ002 error ${NINJADOG}.relationships.toys.relatedEntity`,
    pet({}, { relationships: { toys: { relatedEntity: 'Toy', type: 'OneToMany' } } }),
  ],
  [`NINJ003 error ${NINJADOG}.seedData[0].Colour`, numbered([{ No: 1, Colour: 'red' }])],
  [`NINJ004 warning ${NINJADOG}.seedData[0].No`, numbered([{ No: 'one' }])],
  [`NINJ005 error ${NINJADOG}.properties.Diet.type`, pet({ Diet: { type: 'Diet' } })],
  [`NINJ005 error ${NINJADOG}.properties.Toys.type`, pet({ Toys: { type: 'List<Toy>' } })],
  [`NINJ005 error ${NINJADOG}.properties.Maps.type`, pet({ Maps: { type: 'List<byte[]>' } })],
  [
    `NINJ006 error ${NINJADOG}.properties.Name`,
    pet({ Name: { type: 'string', minLength: 5, maxLength: 4 } }),
  ],
  [`NINJ007 error ${NINJADOG}.properties.Age`, pet({ Age: { type: 'int', min: 1, max: 0 } })],
  ['NINJ008 warning $.entities.guinea_pig', ninjadog({ guinea_pig: keyed() })],
  ['NINJ009 warning $.enums.Diet', ninjadog({}, { enums: { Diet: ['Hay', 'Fish', 'Hay'] } })],
  [`NINJ010 warning ${NINJADOG}.seedData[2].No`, numbered([{ No: 1 }, { No: 2 }, { No: '1' }])],
  [
    `option_invalid error ${NINJADOG}.properties.Name.pattern`,
    pet({ Name: { type: 'string', pattern: '[' } }),
  ],
  [
    `option_invalid error ${NINJADOG}.properties.Age.default`,
    pet({ Age: { type: 'int', default: 'old' } }),
  ],
  [`name_invalid error ${NINJADOG}.properties["a b"]`, pet({ 'a b': { type: 'int' } })],
  [`name_invalid error ${NINJADOG}.properties.__proto__`, pet({ ['__proto__']: { type: 'int' } })],
  [`member_unknown error ${NINJADOG}.sort`, pet({}, { sort: '-Age' })],
  [
    'option_invalid error $.config.softDelete',
    ninjadog({}, { config: { softDelete: false, features: { softDelete: true } } }),
  ],
  ['key_ignored warning $.config.rateLimit', ninjadog({}, { config: { rateLimit: { a: 1 } } })],
  ['key_ignored warning $.config.versioning', ninjadog({}, { config: { versioning: {} } })],
  [
    'key_ignored warning $.config.features.aot',
    ninjadog({}, { config: { features: { aot: true } } }),
  ],
  ['key_ignored warning $.config.auth.issuer', ninjadog({}, { config: { auth: { issuer: 'z' } } })],

  [
    `NINJ001 error ${MODEL}.properties`,
    petWith({ name: 'A', isKey: true }, { name: 'B', isKey: true }),
  ],
  [
    `NINJ002 error ${MODEL}.properties[0].foreignKey.entityName`,
    petWith({ name: 'OwnerId', foreignKey: { entityName: 'Zoo.Owner' } }),
  ],
  [`NINJ002 error ${MODEL}.parent`, modelJson([{ name: 'Pet', parent: 'Owner' }])],
  [
    'NINJ002 error $.entities[2].parent',
    modelJson([{ name: 'A.Pen' }, { name: 'B.Pen' }, { name: 'Pet', parent: 'Pen' }]),
  ],
  [`NINJ003 error ${MODEL}.seedData[0].Colour`, seeded([{ Colour: 'red' }])],
  [`NINJ004 warning ${MODEL}.seedData[0].Id`, seeded([{ Id: 1.5 }])],
  [`NINJ005 error ${MODEL}.properties[0].type`, petWith({ name: 'Age', type: 'years' })],
  [`NINJ005 error ${MODEL}.properties[0].type`, petWith({ name: 'Diet', type: 'Enum' })],
  [`NINJ005 error ${MODEL}.properties[0].enumType`, petWith({ name: 'Diet', enumType: 'Diet' })],
  [
    `NINJ006 error ${MODEL}.properties[0]`,
    checked({ type: 'minLength', length: 2 }, { type: 'maxLength', length: 1 }),
  ],
  [`NINJ007 error ${MODEL}.properties[0]`, checked({ type: 'range', min: 2, maximum: 1 })],
  [`NINJ008 warning ${MODEL}`, modelJson([{ name: 'Zoo.pet' }])],
  [
    'NINJ009 warning $.enums[0]',
    modelJson([], { enums: [{ name: 'D', values: [{ name: 'A' }, { name: 'B', value: 0 }] }] }),
  ],
  [`NINJ010 warning ${MODEL}.seedData[1].Id`, seeded([{ Id: 1 }, { Id: 1 }])],
  [
    `option_invalid error ${MODEL}.properties[0].validators[0].pattern`,
    checked({ type: 'pattern', pattern: 'a)(b' }),
  ],
  [
    `option_invalid error ${MODEL}.properties[0].validators[1]`,
    checked({ type: 'url' }, { type: 'email' }),
  ],
  [
    `member_unknown error ${MODEL}.properties[0].foreignKey.displayPropertyName`,
    petWith({ name: 'MateId', foreignKey: { entityName: 'Pet', displayPropertyName: 'Nick' } }),
  ],
  [`name_taken error ${MODEL}.properties[1]`, petWith({ name: 'Age' }, { name: 'age' })],
  ['name_taken error $.entities[1]', modelJson([{ name: 'Pet' }, { name: 'Pet' }])],
  [
    'name_taken error $.endpoints[1]',
    modelJson([], {
      endpoints: [
        { name: 'A', route: '/api/pets/{id}/age', javascript: '' },
        { name: 'B', route: '/api/Pets/{key}/age', javascript: '' },
        { name: 'C', route: '/api/pets/{id}/age', method: 'PUT', javascript: '' },
      ],
    }),
  ],
  [`key_ignored warning ${MODEL}.foreignKeys`, modelJson([{ name: 'Pet', foreignKeys: [{}] }])],
])('%s', (expected, files) => {
  expect(summaryOf(files)).toEqual([expected])
  expect(check(files).isValid).toBe(expected.includes(' warning '))
})

test('all the problems of a model come at once, in the order of the file', () => {
  const text = `{
  "config": { "name": "Zoo", "version": "1", "description": "", "rootNamespace": "Zoo" },
  "entities": {
    "Pet": {
      "properties": {
        "Id": { "type": "Guid", "isKey": true },
        "Chip": { "type": "int", "isKey": true },
        "Name": { "type": "strnig" }
      },
      "relationships": { "Young": { "relatedEntity": "Pets", "type": "OneToMany" } }
    }
  }
}`
  expect(check({ 'ninjadog.json': text }).problems).toEqual([
    {
      code: 'NINJ001',
      severity: 'error',
      message: 'Pet needs exactly one key, and has 2.',
      hint: 'Mark one property as the key.',
      file: 'ninjadog.json',
      path: '$.entities.Pet.properties',
      line: 5,
      column: 7,
    },
    expect.objectContaining({
      code: 'NINJ005',
      line: 8,
      column: 27,
      hint: 'Did you mean `string`?',
    }),
    expect.objectContaining({ code: 'NINJ002', line: 10, column: 54, hint: 'Did you mean `Pet`?' }),
  ])
})
