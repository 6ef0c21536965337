import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { App, diagnosticsOf, dotwire } from '../support/app.js'

const placesOf = async (files) =>
  (await diagnosticsOf(files)).map(
    ({ file, line, column, code }) => `${file}:${line}:${column} ${code}`,
  )

const lines = (...texts) => texts.join('\n')

test("a class's mistakes are reported at the class or the member", async () => {
  const source = lines(
    `import { Column, Entity, ManyToOne } from 'dotwire/entities'`,
    `class Address { street = '' }`,
    `@Entity() export class Keyless { name = '' }`,
    `@Entity({ sort: 'nmae' }) export class Shop {`,
    `  id = 0`,
    `  address = new Address()`,
    `  @Column({ type: 'boolean' }) name = ''`,
    `  @ManyToOne() owner = 0`,
    `}`,
  )
  expect(await placesOf({ 'shop.ts': source })).toEqual([
    'shop.ts:3:24 NINJ001',
    'shop.ts:4:40 member_unknown',
    'shop.ts:6:3 NINJ005',
    'shop.ts:7:32 NINJ005',
    'shop.ts:8:16 relation_invalid',
  ])
})

test('a class that cannot be constructed, or whose rights cannot be read, is refused', async () => {
  const source = lines(
    `import { Visible } from 'dotwire'`,
    `import { Entity } from 'dotwire/entities'`,
    `const roles = ['boss']`,
    `@Entity() export class Shop { constructor(public id: number) {} }`,
    `@Entity() export class Wage { id = 0; @Visible({ roles }) amount = 0 }`,
  )
  expect(await placesOf({ 'shop.ts': source })).toEqual([
    'shop.ts:4:24 entity_not_constructible',
    'shop.ts:5:59 display_not_constant',
  ])
})

test('a misspelt type, and hooks for another class, are type errors', async () => {
  const source = lines(
    `import { Entity, type Change } from 'dotwire/entities'`,
    `class Hooks { beforeCreate({ row }: Change<{ price: number }>) { row.price = 1 } }`,
    `@Entity({ hooks: [Hooks] })`,
    `export class Shop { id = 0; name: strng = '' }`,
  )
  expect(await placesOf({ 'shop.ts': source })).toEqual([
    expect.stringMatching(/^shop.ts:3:\d+ type_error/),
    'shop.ts:4:29 NINJ005',
    'shop.ts:4:35 type_error',
  ])
})

test('an option of the wrong type is a type error, and no crash', async () => {
  const source = lines(
    `import { Entity } from 'dotwire/entities'`,
    `@Entity({ seed: 5 })`,
    `export class Shop { id = 0 }`,
  )
  expect(await placesOf({ 'shop.ts': source })).toEqual([
    'shop.ts:2:11 type_error',
    'shop.ts:3:14 entities_failed',
  ])
})

test('a module that throws is reported at its line', async () => {
  const source = lines(
    `import { Entity } from 'dotwire/entities'`,
    `@Entity() export class Shop { id = 0 }`,
    `throw new Error('No key')`,
  )
  expect(await diagnosticsOf({ 'shop.ts': source })).toMatchObject([
    { line: 3, column: 7, code: 'entities_failed', message: expect.stringContaining('No key') },
  ])
})

test("the fluent API's mistakes are reported at their calls", async () => {
  const config = lines(
    `import { defineApp } from 'dotwire'`,
    `import { defineEntities } from 'dotwire/entities'`,
    `export default defineApp({ entities: defineEntities((model) => {`,
    `  model.entity('Tag').field('id').field('size')`,
    `  model.entity('Box').field('id')`,
    `    .field('size', { enum: 'Sise' })`,
    `    .relation('tag', { kind: 'manyToOne', entity: 'Tga' })`,
    `  model.entity('Bxo')`,
    `}) })`,
  )
  expect(await placesOf({ 'dotwire.config.ts': config })).toEqual([
    'dotwire.config.ts:6:13 NINJ005',
    'dotwire.config.ts:7:16 NINJ002',
    'dotwire.config.ts:8:17 NINJ001',
  ])
})

test('a repository of what is no entity is an error, and so is a binding to what is withheld', async () => {
  const source = lines(
    `import { inject } from 'dotwire'`,
    `import { Column, Entity, Repository } from 'dotwire/entities'`,
    `@Entity() export class Shop { id = 0; @Column({ serverOnly: true }) pin = '' }`,
    `class Address { street = '' }`,
    `class Base<Row extends object> { constructor(protected rows: Repository<Row>) {} }`,
    `export class Page extends Base<Shop> {`,
    `  @inject() addresses!: Repository<Address>`,
    `  shop = new Shop()`,
    `}`,
  )
  const view = '@viewModel Page\n{{value: shop.pin}}'
  expect(await diagnosticsOf({ 'page.ts': source, 'views/index.dothtml': view })).toMatchObject([
    { file: 'page.ts', line: 7, column: 13, code: 'not_an_entity' },
    { file: 'views/index.dothtml', line: 2, message: expect.stringContaining('on the server') },
  ])
})

test('a broken model file is named with its line and path, and nothing is built or created', async () => {
  const model = lines(
    '{ "entities": [{ "name": "Order", "properties": [',
    '  { "name": "ShopId", "foreignKey": { "entityName": "Shop" } }',
    '] }] }',
  )
  const app = new App({ 'model.json': model })
  onTestFinished(() => app.remove())
  const { status, stdout } = await dotwire(['build', app.root])
  expect(status).toBe(1)
  expect(stdout).toMatch(/^model\.json:2:\d+ error NINJ002 \$\.entities\[0\]\.properties\[0\]/)
  expect(existsSync(join(app.root, '.dotwire/manifest.json'))).toBe(false)

  await app.serve('dev')
  const response = await fetch(`${app.url}/api/orders`)
  expect([response.status, await response.text()]).toEqual([
    500,
    expect.stringContaining('NINJ002'),
  ])
  expect(existsSync(join(app.root, 'data/app.sqlite'))).toBe(false)
})
