import { expect, test } from 'vitest'
import { storedFields } from '../../dist/entities/model/lookup.js'
import { uniqueFieldsIn } from '../../dist/entities/schema/index-names.js'
import { prepareDatabase } from '../../dist/entities/schema/prepare.js'
import { fromColumn } from '../../dist/entities/store/columns.js'
import { insertRow } from '../../dist/entities/store/insert.js'
import { toJson } from '../../dist/entities/values/write-value.js'
import { describeSchema, modelOf } from './support/models.js'

const ENUMS = { Size: { Small: 1, Large: 2 }, Colour: { Red: 'r', Green: 'g' } }

const EXTREMES = {
  text: [{ type: 'string' }, `O'Brien \\ "😀" ? `],
  short: [{ type: 'string', indexed: true }, '😀'.repeat(450)],
  int: [{ type: 'int', indexed: true }, -2147483648],
  long: [{ type: 'long' }, '9223372036854775807'],
  double: [{ type: 'double' }, 1.7976931348623157e308],
  decimal: [{ type: 'decimal', indexed: true }, `-${'9'.repeat(35)}.${'0'.repeat(29)}1`],
  boolean: [{ type: 'boolean' }, false],
  guid: [{ type: 'guid' }, 'ffffffff-0000-0000-0000-000000000001'],
  dateTime: [{ type: 'dateTime' }, '9999-12-31T23:59:59.999Z'],
  date: [{ type: 'date' }, '0001-01-01'],
  time: [{ type: 'time' }, '23:59:59.010'],
  size: [{ type: 'enum', enum: 'Size' }, 'Large'],
  colour: [{ type: 'enum', enum: 'Colour', indexed: true }, 'Green'],
  list: [{ type: 'list', itemType: 'long' }, ['1', '9007199254740993']],
  binary: [{ type: 'binary' }, 'AP8nXA=='],
}
const part = (index) =>
  Object.fromEntries(Object.entries(EXTREMES).map(([name, pair]) => [name, pair[index]]))

describeSchema('a new database', (database) => {
  test('holds the extremes of every type exactly, under reserved names', async () => {
    const entities = { Order: { table: 'order', fields: part(0), seed: [{ id: 0, ...part(1) }] } }
    await database.start(entities, ENUMS)

    const [row] = await database.withStore(({ db }) => db.selectFrom('order').selectAll().execute())
    const read = storedFields(
      modelOf(entities, ENUMS).entities.find(({ isBuiltIn }) => !isBuiltIn),
    ).map((field) => [field.name, toJson(field, fromColumn(field, row[field.column]))])
    expect(Object.fromEntries(read)).toEqual({ id: 0, ...part(1), version: 1 })
  })

  test('tells which unique fields collided', async () => {
    const entities = {
      Item: {
        fields: {
          code: { unique: true },
          price: { type: 'decimal', unique: true },
          shelf: {},
          slot: {},
        },
        indexes: [{ fields: ['shelf', 'slot'], unique: true }, { fields: ['slot', 'shelf'] }],
        seed: [{ id: 1, code: 'PRIMARY', price: '1.5', shelf: 'a', slot: 'b' }, { id: 2 }],
      },
    }
    await database.start(entities)
    const item = modelOf(entities).entities.find(({ isBuiltIn }) => !isBuiltIn)
    const collision = (values) =>
      database.withStore((store) =>
        insertRow(store, item, { id: null, version: 1, ...values }).then(
          () => 'none',
          (error) => uniqueFieldsIn(item, store.violationIn(error).detail).map(({ name }) => name),
        ),
      )

    expect(await collision({ id: 1 })).toEqual(['id'])
    expect(await collision({ code: 'PRIMARY' })).toEqual(['code'])
    expect(await collision({ price: item.seed[0].price })).toEqual(['price'])
    expect(await collision({ shelf: 'a', slot: 'b' })).toEqual(['shelf', 'slot'])
    expect(await collision({ code: 'primary', shelf: 'a' })).toBe('none')
    expect(await collision({ code: 'PRIMARY ', shelf: 'a' })).toBe('none')
  })

  test('links rows by keys of text, and guards the links', async () => {
    const id = { type: 'string', key: true }
    await database.start({
      Post: {
        fields: { id, title: { indexed: true }, cover: { type: 'image' } },
        relations: { tags: { kind: 'manyToMany', entity: 'Tag' } },
        seed: [{ id: 'p' }],
      },
      Tag: { fields: { id }, seed: [{ id: 't' }] },
    })
    const link = (tag) => database.query(`insert into posts_tags values ('p', '${tag}')`)

    await link('t')
    await expect(link('t')).rejects.toThrow(/unique|duplicate/i)
    await expect(link('T')).rejects.toThrow(/foreign key/i)
    await expect(database.query('delete from tags')).rejects.toThrow(/foreign key/i)
    expect(await database.rows('id, chunk, content', 'dotwire_files')).toEqual([])
  })

  test('has to have the table and columns of a reference entity', async () => {
    const entities = { Country: { reference: true, fields: { name: {} } } }
    await expect(database.start(entities)).rejects.toThrow(
      'Country is a reference to the table countries, which the database does not have.',
    )
    await database.query('create table countries (id int primary key, title text)')
    await expect(database.start(entities)).rejects.toThrow('which has no column name.')

    entities.Country.fields.name.column = 'title'
    await database.start(entities)
    expect(await database.rows('*', 'countries')).toEqual([])
  })
})

describeSchema(
  `a test's database`,
  (database) => {
    test('gets empty tables for its reference entities', async () => {
      const model = modelOf({
        Country: { reference: true, fields: { name: {} } },
        Flag: { reference: true, table: 'countries', fields: { colours: {} } },
        City: { fields: { countryId: { type: 'int', references: 'Country' } } },
      })
      await database.withStore((store, where) =>
        prepareDatabase(store, model, { ...where, isDatabaseTemporary: true }),
      )
      expect(await database.columns('countries')).toEqual(['colours', 'id', 'name'])
    })
  },
  ['sqlite'],
)
