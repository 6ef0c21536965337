import { readValue } from '../values/read-value.js'
import type { EntityDefinition, Located, SeedFile, SeedRow } from './definition.js'
import { fieldNamed, uniqueGroupsOf } from './lookup.js'
import type { Entity, Field, Row } from './model.js'
import { loose } from './names.js'
import {
  missingSeedValue,
  nameTaken,
  repeatedSeedValue,
  unknownSeedField,
  unreadableSeedValue,
  type Report,
} from './problems.js'
import type { SeedFiles } from './resolve.js'
import { cellReader, formOf, type ValueReader } from './seed-values.js'
import { seedableFields } from './seedable.js'

/** Leaves out, with a warning, each row that the database would refuse. */
export function readSeed(
  entity: Entity,
  definition: EntityDefinition,
  seedFiles: SeedFiles,
  report: Report,
): Row[] {
  const { seed = [] } = definition
  const isFile = typeof seed === 'string'
  const source: SeedFile | undefined = isFile ? seedFiles(seed, definition) : { rows: seed }
  if (!source) return []
  // Rows from code have no places of their own.
  const place = { origin: definition.origins?.['seed'] ?? definition.origin }
  const reportAt: Report = (problem, at, name) => report(problem, at?.origin ? at : place, name)

  const fieldsOf = (row: SeedRow) => fieldsIn(row, entity, reportAt)
  const columns = source.header && fieldsOf(source.header)
  if (source.header && !columns) return []
  const named = source.rows.flatMap((row) => {
    const fields = columns ?? fieldsOf(row)
    return fields ? [{ row, fields }] : []
  })
  const cells = named.flatMap(({ row, fields }) =>
    [...fields].map(([field, name]) => ({ field, input: row.values[name] })),
  )
  const read = isFile ? cellReader(cells, source.hasDecimalComma ?? false) : readValue
  const isNew = repeatFinder(entity, reportAt)
  return named.flatMap(({ row, fields }) => {
    const live = liveRow(entity, row, fields, read, reportAt)
    return live && isNew(live, row, fields) ? [live] : []
  })
}

/** How a row spells each field. */
type Spellings = ReadonlyMap<Field, string>

function fieldsIn(row: SeedRow, entity: Entity, report: Report): Spellings | undefined {
  const seedable = seedableFields(entity)
  const names = Object.keys(row.values)
  const spellings = new Map<Field, string>()
  for (const name of names) {
    const field =
      fieldNamed(entity, name) ??
      seedable.find((it) => loose(it.name) === loose(name.replace(/\s/g, '')))
    const rival = field && spellings.get(field)
    if (!field || !seedable.includes(field)) {
      const known = seedable.filter(({ managed }) => !managed).map((it) => it.name)
      report(unknownSeedField(entity.name, name, known), row, name)
    } else if (rival) report(nameTaken(rival, name, `${entity.name}.${field.name}`), row, name)
    else spellings.set(field, name)
  }
  return spellings.size === names.length ? spellings : undefined
}

function liveRow(
  entity: Entity,
  row: SeedRow,
  fields: Spellings,
  read: ValueReader,
  report: Report,
) {
  const live: Row = {}
  let isSound = true
  for (const field of seedableFields(entity)) {
    const name = fields.get(field)
    const input = name === undefined ? undefined : row.values[name]
    const value = input == null ? input : read(field, input)
    const title = `${entity.name}.${field.name}`
    const problem =
      input != null && value === undefined
        ? unreadableSeedValue(title, input, formOf(field))
        : isMissing(field, value) && missingSeedValue(title)
    if (problem) report(problem, row, name)
    else if (value !== undefined) live[field.name] = value
    isSound &&= !problem
  }
  return isSound ? live : undefined
}

/** A class's member may have an initializer, which only a running app can tell. */
const isMissing = (field: Field, value: unknown): boolean =>
  field.isRequired &&
  !field.isGenerated &&
  (value === null || (value === undefined && field.default === undefined && !field.isMember))

function repeatFinder(entity: Entity, report: Report) {
  const uniques = [[entity.key], ...uniqueGroupsOf(entity)]
  const seen = new Set<string>()
  const textOf = (value: unknown) => (value instanceof Date ? value.toISOString() : String(value))

  return (live: Row, at: Located, spellings: Spellings): boolean => {
    const claims = uniques
      .filter((fields) => fields.every(({ name }) => live[name] != null))
      .map((fields) => ({
        fields,
        claim: JSON.stringify(fields.map(({ name }) => [name, textOf(live[name])])),
      }))
    const repeat = claims.find(({ claim }) => seen.has(claim))?.fields
    if (repeat) {
      const values = repeat.map(({ name }) => `${name} ${textOf(live[name])}`)
      report(repeatedSeedValue(entity.name, values), at, spellings.get(repeat[0]!))
    } else for (const { claim } of claims) seen.add(claim)
    return !repeat
  }
}
