import { Decimal } from '../../../common/values/decimal.js'
import { referencesOf, storedFields } from '../../model/lookup.js'
import type { Entity, Key, Model, Reference } from '../../model/model.js'
import { isFile } from '../../model/value-types.js'
import { parameterFor } from '../../store/columns.js'
import { insertRow } from '../../store/insert.js'
import type { Store } from '../../store/store.js'
import { fits } from '../../values/read-value.js'
import { uniqueFieldsIn } from '../index-names.js'
import { claimSeeds, type Seed } from './due.js'
import { parentsFirst } from './order.js'

/** Inserts the seeds that the database has never had, all or none. */
export function seedDatabase(store: Store, seeded: Model['entities']): Promise<void> {
  return store.transaction(async () => {
    const due: Seed[][] = []
    for (const entity of seeded) due.push(await claimSeeds(store, entity))

    const unlinked = []
    for (const { seed, postponed } of parentsFirst(due.flat())) {
      const key = await explained(store, seed, () => insert(store, seed, postponed))
      if (postponed.length > 0) unlinked.push({ seed, postponed, key })
    }
    for (const { seed, postponed, key } of unlinked)
      await explained(store, seed, () => link(store, seed, postponed, key))
  })
}

function insert(store: Store, { entity, row }: Seed, postponed: readonly Reference[]) {
  for (const field of storedFields(entity)) {
    const value = row[field.name]
    if (value === null && field.isRequired && !field.isGenerated)
      throw new Error(`it has no ${field.name}, which is required.`)
    if (value !== null && isFile(field))
      throw new Error(`${field.name} is a file, which a seed cannot hold.`)
    if (Decimal.isDecimal(value) && !fits(value, store.dialect.decimalDigits))
      throw new Error(`its ${field.name} has more digits than this database keeps.`)
  }
  const nulls = Object.fromEntries(postponed.map(({ foreignKey }) => [foreignKey.name, null]))
  return insertRow(store, entity, { ...row, ...nulls })
}

function link({ db, dialect }: Store, seed: Seed, postponed: readonly Reference[], key: Key) {
  const { entity, row } = seed
  const values = postponed.map(
    ({ foreignKey: field }) =>
      [field.column, parameterFor(dialect, field, row[field.name])] as const,
  )
  return db
    .updateTable(entity.table)
    .set(Object.fromEntries(values))
    .where(entity.key.column, '=', parameterFor(dialect, entity.key, key))
    .execute()
}

async function explained<Result>(store: Store, seed: Seed, write: () => Promise<Result>) {
  try {
    return await write()
  } catch (error) {
    const reason = reasonFor(store, seed.entity, error) ?? (error as Error).message
    throw new Error(`Row ${seed.number} of the seed of ${seed.entity.name} is refused: ${reason}`)
  }
}

function reasonFor(store: Store, entity: Entity, error: unknown): string | undefined {
  const violation = store.violationIn(error)
  if (violation?.kind === 'foreignKey') {
    const names = referencesOf(entity).map(({ foreignKey }) => foreignKey.name)
    return `its ${names.join(' or ')} points to a row that is not there.`
  }
  const fields = violation?.kind === 'unique' ? uniqueFieldsIn(entity, violation.detail) : []
  if (fields.length === 0) return undefined
  return `another row has the same ${fields.map(({ name }) => name).join(' and ')}.`
}
