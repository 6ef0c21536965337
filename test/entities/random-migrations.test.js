import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { createDatabase } from '../support/databases.js'
import { describeSchema } from './support/models.js'

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined })
const flag = fc.boolean()

const anyField = fc.record({
  name: fc.constantFrom('a', 'b'),
  type: fc.constantFrom('string', 'int', 'long', 'decimal'),
  required: flag,
  unique: flag,
  indexed: flag,
})

const anyShape = fc.record({
  parent: fc.constantFrom('Team', 'Club'),
  child: fc.constantFrom('Player', 'Member'),
  field: anyField,
  link: fc.record({ name: fc.constantFrom('ownerId', 'bossId'), required: flag, unique: flag }),
  isForeignKey: flag,
  composite: maybe(fc.record({ unique: flag })),
  fans: maybe(fc.constantFrom('fans', 'friends')),
  spare: maybe(fc.record({ indexed: flag })),
})

/** One model, with its renames from the one before. */
function entitiesOf(
  { parent, child, field, link, isForeignKey, composite, fans, spare },
  before = {},
) {
  const { name, ...options } = field
  return {
    [parent]: { renamedFrom: before.parent, seed: [{ id: 1 }, { id: 2 }] },
    [child]: {
      renamedFrom: before.child,
      fields: {
        [name]: { ...options, renamedFrom: before.field?.name },
        [link.name]: {
          ...link,
          type: 'int',
          references: isForeignKey && parent,
          renamedFrom: before.link?.name,
        },
        ...(spare && { spare }),
      },
      indexes: composite ? [{ ...composite, fields: [link.name, name] }] : [],
      relations: fans && {
        [fans]: { kind: 'manyToMany', entity: child, renamedFrom: before.fans },
      },
      seed: [1, 2].map((id) => ({ id, [name]: `${id}0`, [link.name]: id })),
    },
  }
}

/** What the database itself says of its columns, indexes and foreign keys. */
const CATALOGUES = {
  sqlite: [
    `select t.name as t, c.name, c.type, c."notnull", c.pk from sqlite_schema t, pragma_table_info(t.name) c where t.type = 'table'`,
    `select sql from sqlite_schema where type = 'index'`,
    `select t.name, k."from", k."table", k."to" from sqlite_schema t, pragma_foreign_key_list(t.name) k`,
  ],
  postgresql: [
    `select table_name, column_name, data_type, is_nullable, collation_name, is_identity from information_schema.columns where table_schema = 'public'`,
    `select indexdef from pg_indexes where schemaname = 'public' and indexname !~ '_pkey'`,
    `select conname, pg_get_constraintdef(oid) from pg_constraint where contype = 'f'`,
  ],
  mariadb: [
    'select table_name, column_name, column_type, is_nullable, collation_name, extra from information_schema.columns where table_schema = database()',
    'select table_name, index_name, non_unique, seq_in_index, column_name from information_schema.statistics where table_schema = database()',
    'select constraint_name, table_name, referenced_table_name from information_schema.referential_constraints where constraint_schema = database()',
  ],
}

describeSchema('a seeded chain of random models', (database) => {
  const catalogueOf = async ({ query }) =>
    (await Promise.all(CATALOGUES[database.name].map(query)))
      .flat()
      .map((row) => JSON.stringify(row))
      .sort()

  test('leaves the same tables as a new database gets, and keeps the rows', async () => {
    let before
    for (const shape of fc.sample(anyShape, { seed: 7, numRuns: 10 })) {
      const entities = entitiesOf(shape, before)
      await (before ? database.approve(entities) : database.start(entities))
      const table = `${shape.child.toLowerCase()}s`
      const links = shape.fans && `${table}_${shape.fans}`
      if (links && !before?.fans) await database.query(`insert into ${links} values (1, 2)`)

      const values = await database.rows(
        `id, ${shape.field.name}, ${shape.link.name.replace('Id', '_id')}`,
        table,
      )
      expect(values.flat().map(Number)).toEqual([1, 10, 1, 2, 20, 2])
      if (links) expect(await database.rows('source_id, target_id', links)).toEqual([[1, 2]])

      const fresh = await createDatabase(database.name)
      onTestFinished(() => fresh.drop())
      await database.startAt(fresh.url, entities)
      expect(await catalogueOf(database)).toEqual(await catalogueOf(fresh))
      before = shape
    }
  })
})
