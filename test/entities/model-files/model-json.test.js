import { expect, test } from 'vitest'
import { byName, entitiesOf, modelJson, modelOf, petWith } from './support.js'

const fieldOf = (property) => entitiesOf(petWith({ name: 'It', ...property })).Pet.fields[1]

test('an entity is closed, has a GUID for a key, and needs a title for the menu', () => {
  const { Pet, Pen } = entitiesOf({
    '_Dynamic/model.json': {
      entities: [
        { name: 'Zoo.Pet', parent: null, foreignKeys: [], properties: [{ name: 'PetId' }] },
        { name: 'Zoo.Pen', access: 'public', ui: { pageTitle: 'Homes' } },
      ],
    },
  })
  expect(Pet.key).toMatchObject({ name: 'id', type: 'guid', isGenerated: true })
  expect(byName(Pet.fields).petId).toMatchObject({ type: 'string', isKey: false })
  expect(Pet).toMatchObject({ access: { read: 'restricted' }, menu: { isListed: false } })
  expect(Pen).toMatchObject({ access: { delete: 'public' }, hasRootRoutes: false })
  expect(Pen.menu).toMatchObject({ isListed: true, title: 'Homes' })
})

test.each([
  [{ enumType: null, foreignKey: null, validators: [], ui: {} }, { type: 'string' }],
  [{ type: 'datetime' }, { type: 'dateTime' }],
  [
    { type: 'Boolean', isRequired: true },
    { type: 'boolean', isRequired: true },
  ],
  [{ isRequired: true }, { isRequired: true, constraints: { notEmpty: true } }],
  [{ isUnique: true }, { isUnique: true }],
  [{ isMappedToDbField: false }, { isStored: false }],
  [{ serverOnly: true }, { allows: { read: false, query: false, create: false } }],
  [{ allowSetByClients: false }, { allows: { read: true, create: false, update: false } }],
  [
    { indexed: true, renamedFrom: 'That' },
    { isIndexed: true, renamedFrom: 'That' },
  ],
])('the property %j', (property, expected) => {
  expect(fieldOf(property)).toMatchObject(expected)
})

test.each([
  [{ type: 'required' }, { notEmpty: true }],
  [{ type: 'required', allowEmptyStrings: true }, { notEmpty: false }],
  [{ type: 'minLength', length: 2 }, { minLength: 2 }],
  [{ type: 'MaxLength', length: 9 }, { maxLength: 9 }],
  [
    { type: 'stringLength', minimumLength: 2, maximumLength: 9 },
    { minLength: 2, maxLength: 9 },
  ],
  [{ type: 'emailAddress' }, { format: 'email' }],
  [{ type: 'email' }, { format: 'email' }],
  [{ type: 'phone' }, { format: 'phone' }],
  [{ type: 'url' }, { format: 'url' }],
  [{ type: 'creditCard' }, { format: 'creditCard' }],
  [{ type: 'regularExpression', pattern: 'a|b' }, { pattern: [{ pattern: '^(?:a|b)$' }] }],
  [
    { type: 'pattern', pattern: 'a', message: 'A!' },
    { pattern: [{ pattern: '^(?:a)$', message: 'A!' }] },
  ],
  [
    { type: 'range', minimum: 0, maximum: 9.5 },
    { min: 0, max: 9.5 },
  ],
  [
    { type: 'range', min: 0, max: 9.5 },
    { min: 0, max: 9.5 },
  ],
  [{ type: 'min', minimum: 1 }, { min: 1 }],
  [{ type: 'max', max: 1 }, { max: 1 }],
])('the validator %j', (validator, constraints) => {
  const field = fieldOf({ validators: [validator] })
  expect(field.constraints).toEqual(constraints)
  expect(field.isRequired).toBe(validator.type === 'required')
})

test("a validator's message goes to each rule that it makes", () => {
  const validators = [
    { type: 'required', message: 'Say.' },
    { type: 'stringLength', minimumLength: 1, maximumLength: 3, message: 'Short.' },
  ]
  expect(fieldOf({ validators }).messages).toEqual({
    required: 'Say.',
    notEmpty: 'Say.',
    minLength: 'Short.',
    maxLength: 'Short.',
  })
})

test('UI options become presentation', () => {
  const ui = {
    displayName: 'Chip number',
    isAvailableOnDataTable: false,
    isAvailableOnDataTableFiltering: false,
    creationFormAvailability: 'Hidden',
    editingFormAvailability: 'NotAvailable',
    quickLookOrder: 0,
  }
  expect(fieldOf({ ui }).display).toEqual({
    name: 'Chip number',
    column: { hidden: true, filterable: false },
    onCreate: 'hidden',
    onEdit: 'disabled',
    quickLookOrder: 0,
  })
  const usual = { quickLookOrder: -2, editingFormAvailability: 'Available' }
  expect(fieldOf({ ui: usual }).display).toEqual({ onEdit: 'editable' })
})

test('an enum is found by a tail of its name, and its values count on', () => {
  const values = [{ name: 'Hay' }, { name: 'Fish', value: 5 }, { name: 'Nuts' }]
  const properties = [
    { name: 'Diet', enumType: 'Diet' },
    { name: 'Treat', type: 'Enum', enumType: 'Zoo.Food.Diet' },
  ]
  const files = modelJson([{ name: 'Pet', properties }], {
    enums: [{ name: 'Zoo.Food.Diet', values }],
  })
  const { diet, treat } = byName(entitiesOf(files).Pet.fields)
  expect(diet.enum.members.map(({ value }) => value)).toEqual([0, 5, 6])
  expect(treat.enum).toBe(diet.enum)
})

test('foreign keys, nested parents and the built-in user become references', () => {
  const vet = {
    entityName: 'Vet',
    displayPropertyName: 'Phone',
    access: 'edit',
    onDelete: 'setNull',
  }
  const { Pet, Meal } = entitiesOf(
    modelJson([
      { name: 'Zoo.Pen' },
      {
        name: 'Zoo.Vet',
        properties: [{ name: 'Id', type: 'int' }, { name: 'Name' }, { name: 'Phone' }],
      },
      {
        name: 'Zoo.Pet',
        parent: 'Zoo.Pen',
        properties: [
          { name: 'DoctorId', foreignKey: vet },
          { name: 'KeeperId', foreignKey: { entityName: 'Volo.Abp.Identity.IdentityUser' } },
        ],
      },
      { name: 'Zoo.Meal', parent: 'Pet', displayProperty: 'Pet.Doctor.Name' },
    ]),
  )
  expect(byName(Pet.relations)).toMatchObject({
    doctor: {
      foreignKey: { type: 'int' },
      displayPath: { field: { name: 'phone' } },
      foreignAccess: 'edit',
      onDelete: 'setNull',
    },
    keeper: { target: { table: 'dotwire_users' }, foreignAccess: 'none', onDelete: 'refuse' },
    meals: { kind: 'children' },
  })
  expect(Meal.parent).toMatchObject({
    onDelete: 'cascade',
    foreignKey: { name: 'petId', isRequired: true },
  })
  expect(Meal.displayPath.via.map(({ name }) => name)).toEqual(['pet', 'doctor'])
})

test('interceptors and endpoints keep their scripts, and endpoints need a sign-in by default', () => {
  const interceptors = [{ commandName: 'Delete', type: 'Replace', javascript: 'keep()' }]
  const open = { route: 'api/b', method: 'POST', requireAuthentication: false, javascript: 'b()' }
  const endpoints = [
    { name: 'A', route: '/api/a', javascript: 'a()' },
    { name: 'B', ...open },
    { name: 'C', ...open, route: '/api/c', requiredPermissions: ['Zoo.Feed'] },
  ]
  const model = modelOf(
    modelJson([{ name: 'Pet', interceptors }], { endpoints, permissions: ['Zoo.Feed'] }),
  )
  expect(byName(model.entities).Pet.interceptors).toMatchObject([
    { action: 'delete', stage: 'replace', script: 'keep()' },
  ])
  expect(model).toMatchObject({
    endpoints: [
      { method: 'GET', requireAuthentication: true, requiredPermissions: [], script: 'a()' },
      { method: 'POST', requireAuthentication: false, route: '/api/b' },
      { requireAuthentication: true, requiredPermissions: ['Zoo.Feed'] },
    ],
  })
})

test('it overrides a lower layer in what it says, and in nothing else', () => {
  const age = { name: 'Age', type: 'int', unique: true, required: true, display: { order: 3 } }
  const below = { entities: [{ name: 'Pet', access: 'public', fields: [age] }] }
  const files = petWith({ name: 'Age', isUnique: false, ui: { displayName: 'Years' } })
  const { Pet } = entitiesOf(files, [below])
  expect(Pet.access.read).toBe('public')
  expect(byName(Pet.fields).age).toMatchObject({
    type: 'int',
    isUnique: false,
    isRequired: true,
    display: { order: 3, name: 'Years' },
  })
})
