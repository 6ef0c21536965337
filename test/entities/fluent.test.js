import { beforeAll, expect, test } from 'vitest'
import { modelOf } from './support/model-of.js'

const FILES = {
  'app/product.ts': `
import { Column, Entity } from 'dotwire/entities'
import type { Region, Supplier, Tone } from '#rows'

export class FromClass { beforeCreate() {} }

@Entity({ title: 'Class', icon: 'box', sort: 'id', hooks: [FromClass] })
export class Product {
  id = 0
  @Column({ unique: true }) byClass = ''
  @Column({ unique: true }) byJson = ''
  @Column({ unique: true }) byFluent = ''
  supplier: Supplier | null = null
}

export class Shelf { id = 0; height = 0; region: Region | null = null; tone: Tone | null = null }`,

  'model.json': JSON.stringify({
    entities: [
      {
        name: 'Shop.Product',
        ui: { pageTitle: 'Json' },
        displayProperty: 'ByJson',
        properties: [
          { name: 'ByJson', isUnique: false },
          { name: 'ByFluent', isUnique: false, isRequired: false },
          { name: 'Added', type: 'int' },
        ],
      },
      { name: 'Shop.Supplier', properties: [{ name: 'Name' }] },
    ],
  }),

  'seeds/tags.csv': 'id,label\n1,new\n',

  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'
import { Supplier, Tag } from '#rows'
import { Product, Shelf } from './app/product.js'

enum Level { Low = 10, High = 20 }
class FromFluent { beforeCreate() { void new Tag() } }

export default defineApp({
  entities: defineEntities((model) => {
    model
      .settings({ name: 'Shop', version: '2', provider: 'postgresql', cors: { origins: ['*'] } })
      .enum('Level', Level)
      .enum('Tone', ['Warm', 'Cold'])
      .endpoint('Ping', { route: '/api/ping', script: 'return ok()' })
    model
      .entity(Product, { title: 'Fluent', hooks: [FromFluent] })
      .field('byFluent', { unique: true, maxLength: 5 })
      .field('byFluent', { maxLength: 8 })
      .addField('level', { enum: 'Level', default: 'High' })
      .relation('supplier', { onDelete: 'setNull' })
      .relation('tags', { kind: 'manyToMany', entity: 'Tag' })
      .relation('shelf', { kind: 'manyToOne', entity: Shelf })
    model.entity(Shelf, { seed: [{ id: 1, height: 1.5 }] })
    model.entity(Supplier).field('name', { serverOnly: true })
    model.entity('Tag', { seed: 'seeds/tags.csv' }).field('id', { type: 'int' }).field('label')
    model.entity('Region', { reference: true, table: 'geo' }).field('code', { key: true })
  }),
  services() {
    throw new Error('A build needs no services.')
  },
})`,
}

let model
beforeAll(async () => {
  model = await modelOf(FILES)
})

test('fluent counts more than JSON, and that more than decorators, option by option', () => {
  const product = model.entity('Product')
  expect(product.menu).toMatchObject({ title: 'Fluent', icon: 'box' })
  expect(product.displayPath.field.name).toBe('byJson')
  expect(product.key.type).toBe('int')
  const unique = product.fields.filter(({ isUnique }) => isUnique).map(({ name }) => name)
  expect(unique).toEqual(['byClass', 'byFluent'])
  expect(model.member('Product.byFluent')).toMatchObject({
    isRequired: false,
    constraints: { maxLength: 8 },
  })
})

test('the hooks of all layers apply', () => {
  expect(model.entity('Product').hooks.map(({ name }) => name)).toEqual(['FromClass', 'FromFluent'])
})

test('any layer adds fields to a class', () => {
  expect(model.member('Product.added')).toMatchObject({ type: 'int', isMember: false })
  expect(model.member('Product.level')).toMatchObject({ type: 'enum', default: 20 })
})

test('relations join entities from every source', () => {
  const targets = ['supplier', 'tags', 'shelf'].map((it) => model.member(`Product.${it}`).target)
  expect(targets.map(({ name }) => name)).toEqual(['Supplier', 'Tag', 'Shelf'])
  expect(model.member('Product.supplier').onDelete).toBe('setNull')
})

test('it declares entities by name or from a plain class, and configures a derived class', () => {
  expect(model.entity('Shelf').seed).toEqual([{ id: 1, height: 1.5 }])
  expect(model.entity('Tag').seed).toEqual([{ id: 1, label: 'new' }])
  expect(model.entity('Region')).toMatchObject({ isReference: true, table: 'geo' })
  expect(model.member('Supplier.name').allows.read).toBe(false)
})

test("a class's members can have the types that it declares", () => {
  expect(model.member('Shelf.region').foreignKey).toMatchObject({
    type: 'string',
    isRequired: false,
  })
  expect(model.member('Shelf.tone').enum).toBe(model.enums[1])
})

test('it gives settings, enums and endpoints', () => {
  const { name, version, provider, cors, enums, endpoints } = model
  expect([name, version, provider, cors]).toEqual(['Shop', '2', 'postgresql', { origins: ['*'] }])
  expect(enums.map(({ members }) => members.map((it) => `${it.name}=${it.value}`))).toEqual([
    ['Low=10', 'High=20'],
    ['Warm=0', 'Cold=1'],
  ])
  expect(endpoints).toMatchObject([{ name: 'Ping', method: 'GET', requireAuthentication: true }])
})

test("Ninjadog's open access is a default, which a class's own outranks", async () => {
  const keyed = { properties: { Id: { type: 'Int32', isKey: true } } }
  const { entity } = await modelOf({
    'wage.ts': `import { Entity } from 'dotwire/entities'
      @Entity({ access: 'signedIn' }) export class Wage { id = 0 }`,
    'ninjadog.json': JSON.stringify({
      config: { name: 'Pay', version: '1.0.0', description: 'Pay', rootNamespace: 'Pay' },
      entities: { Wage: keyed, Job: keyed },
    }),
  })
  expect([entity('Wage').access.read, entity('Job').access.read]).toEqual(['signedIn', 'public'])
})
