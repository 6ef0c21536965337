import { expect, test } from 'vitest'
import { byName, entitiesOf, keyed, modelOf, ninjadog } from './support.js'

const fieldsOf = (properties, rest) =>
  byName(entitiesOf(ninjadog({ Pet: keyed(properties) }, rest)).Pet.fields)

const related = (name, relatedEntity, type, rest) => ({
  relationships: { [name]: { relatedEntity, type, ...rest } },
})

const foreignKeysOf = (entities) =>
  Object.values(entitiesOf(ninjadog(entities)))
    .flatMap(({ relations }) => relations.filter(({ kind }) => kind === 'reference'))
    .map(({ owner, foreignKey, target }) => `${owner.name}.${foreignKey.name} > ${target.name}`)

test('every built-in type is read, in any letter case', () => {
  const types = {
    string: ['string', 'String'],
    int: ['int', 'Int32', 'INT32', 'int?'],
    long: ['long', 'Int64'],
    double: ['float', 'Single', 'double'],
    decimal: ['decimal', 'Decimal'],
    boolean: ['bool', 'Boolean'],
    guid: ['Guid', 'guid'],
    dateTime: ['DateTime', 'DateTimeOffset'],
    date: ['DateOnly'],
    time: ['TimeOnly'],
    binary: ['byte[]', 'Byte[]'],
    file: ['file'],
    image: ['Image'],
    list: ['List<int>', 'list< String >'],
  }
  for (const [type, names] of Object.entries(types))
    for (const name of names) expect(fieldsOf({ It: { type: name } }).it.type, name).toBe(type)
})

test('enums count from 0, alone and in lists', () => {
  const enums = { Diet: ['Hay', 'Fish'] }
  const { diet, treats } = fieldsOf(
    { Diet: { type: 'Diet' }, Treats: { type: 'List<Diet>' } },
    { enums },
  )
  expect(diet.enum.members).toEqual([
    { name: 'Hay', value: 0 },
    { name: 'Fish', value: 1 },
  ])
  expect(treats).toMatchObject({ type: 'list', itemType: 'enum', enum: diet.enum })
})

test('rules become constraints, and only required text has to be filled', () => {
  const { name, age, note } = fieldsOf({
    Name: { type: 'string', required: true, minLength: 2, maxLength: 9, pattern: '^A' },
    Age: { type: 'int', required: true, min: 0, max: 40.5 },
    Note: { type: 'string' },
  })
  expect(name.constraints).toEqual({ notEmpty: true, minLength: 2, maxLength: 9, pattern: '^A' })
  expect(age.constraints).toEqual({ min: 0, max: 40.5 })
  expect([name, age, note].map(({ isRequired }) => isRequired)).toEqual([true, true, false])
})

test.each([
  ['Guid', true, false],
  ['int', true, true],
  ['string', false, true],
])('a %s key: generated %s, sent by clients %s', (type, isGenerated, create) => {
  const { Pet } = entitiesOf(ninjadog({ Pet: { properties: { Code: { type, isKey: true } } } }))
  expect(Pet.key).toMatchObject({ name: 'code', isGenerated, allows: { create, update: false } })
})

test('entities are open, unless auth or their own access says otherwise', () => {
  const accessOf = (own, config) =>
    Object.values(entitiesOf(ninjadog({ Pet: keyed({}, own) }, { config })).Pet.access).join()
  expect(accessOf()).toBe('public,public,public,public')
  expect(accessOf({}, { auth: {} })).toBe('public,signedIn,signedIn,signedIn')
  expect(accessOf({ access: { read: 'signedIn' } })).toBe(
    'signedIn,restricted,restricted,restricted',
  )
})

test.each([
  { features: { softDelete: true, auditing: true }, database: { provider: 'PostgreSQL' } },
  { softDelete: true, auditing: true, databaseProvider: 'postgresql' },
])('settings are read nested or flat: %j', (settings) => {
  const cors = { origins: ['https://Zoo.example/'], methods: ['get'], headers: ['X-Keeper'] }
  const entities = { Pet: keyed(), Log: keyed({}, { softDelete: false, audited: false }) }
  const model = modelOf(ninjadog(entities, { config: { ...settings, cors } }))
  expect(model).toMatchObject({ name: 'Zoo', version: '2.1.0', provider: 'postgresql' })
  expect(model.cors).toEqual({ ...cors, origins: ['https://zoo.example'], methods: ['GET'] })
  const own = model.entities.filter(({ isBuiltIn }) => !isBuiltIn)
  expect(own.map(({ managed }) => Object.keys(managed).join())).toEqual([
    'createdAt,updatedAt,isDeleted,deletedAt,version',
    'version',
  ])
  expect(own[0].hasRootRoutes).toBe(true)
})

test.each([
  ['one-to-many', { Pen: keyed({}, related('Pets', 'Pet', 'OneToMany')) }, 'Pet.penId > Pen'],
  [
    'relationshipType',
    { Pen: keyed({}, related('Pets', 'Pet', undefined, { relationshipType: 'oneToMany' })) },
    'Pet.penId > Pen',
  ],
  [
    'a parent whose key is not Id',
    {
      Pen: {
        properties: { PenNo: { type: 'int', isKey: true } },
        ...related('Pets', 'Pet', 'OneToMany'),
      },
    },
    'Pet.penNo > Pen',
  ],
  ['a list of an entity', { Pen: keyed({ Pets: { type: 'List<Pet>' } }) }, 'Pet.penId > Pen'],
  ['an entity as a type', { Pen: keyed({ Star: { type: 'Pet' } }) }, 'Pen.starId > Pet'],
  ['one-way', { Pen: keyed({}, related('Star', 'Pet', 'OneWay')) }, 'Pen.starId > Pet'],
  ['one-to-one', { Pen: keyed({}, related('Pet', 'Pet', 'OneToOne')) }, 'Pet.penId > Pen'],
  [
    'a one-to-one declared on both sides',
    {
      Pet: keyed({}, related('Home', 'Pen', 'OneToOne')),
      Pen: keyed({}, related('Tenant', 'Pet', 'OneToOne')),
    },
    'Pen.petId > Pet',
  ],
  [
    'the same, where one side has the key',
    {
      Pet: keyed({ PenId: { type: 'Guid' } }, related('Home', 'Pen', 'OneToOne')),
      Pen: keyed({}, related('Tenant', 'Pet', 'OneToOne')),
    },
    'Pet.penId > Pen',
  ],
  [
    'an entity named like a built-in type',
    { Image: keyed(), Pen: keyed({ Plan: { type: 'Image' } }) },
    'Pen.planId > Image',
  ],
])('one foreign key comes of %s', (_, entities, expected) => {
  expect(foreignKeysOf({ Pet: keyed(), ...entities })).toEqual([expected])
})

test.each(['ManyToMany', 'ManyWay'])('%s makes a table of links', (type) => {
  const { Pet } = entitiesOf(
    ninjadog({ Pet: keyed({}, related('Toys', 'Toy', type)), Toy: keyed() }),
  )
  expect(Pet.relations).toMatchObject([{ kind: 'links', name: 'toys', table: 'pets_toys' }])
})

test("Dotwire's own keys reach the model", () => {
  const properties = {
    Name: { type: 'string', unique: true, renamedFrom: 'Title', column: 'nick' },
    Chip: { type: 'long', indexed: true, createOnly: true, default: '9007199254740993' },
    Cost: { type: 'decimal', hidden: true, inLists: false },
  }
  const options = { renamedFrom: 'Animal', sort: '-Name', operations: ['list'], plural: 'Herd' }
  const { Pet } = entitiesOf(
    ninjadog({
      Pet: keyed(properties, options),
      Pen: keyed({}, related('Pets', 'Pet', 'OneToMany', { onDelete: 'cascade', required: true })),
    }),
  )
  expect(Pet).toMatchObject({ renamedFrom: 'Animal', table: 'herd', operations: new Set(['list']) })
  expect(Pet.order).toMatchObject([{ path: { field: { name: 'name' } }, isDescending: true }])
  expect(Pet.relations[0]).toMatchObject({ onDelete: 'cascade', foreignKey: { isRequired: true } })
  expect(byName(Pet.fields)).toMatchObject({
    name: { isUnique: true, renamedFrom: 'Title', column: 'nick' },
    chip: { isIndexed: true, default: 9007199254740993n, allows: { create: true, update: false } },
    cost: { isInLists: false, allows: { read: false, query: true } },
  })
})
