import { readValue } from '../values/read-value.js'
import type { EntityDefinition } from './definition.js'
import { fieldNamed } from './lookup.js'
import type { Entity, Row } from './model.js'
import type { Report } from './problems.js'
import type { SeedFiles } from './resolve.js'

export function readSeed(
  entity: Entity,
  definition: EntityDefinition,
  seedFiles: SeedFiles,
  _report: Report,
): Row[] {
  const { seed = [] } = definition
  const rows = typeof seed === 'string' ? (seedFiles(seed, definition)?.rows ?? []) : seed
  return rows.map(({ values }) =>
    Object.fromEntries(
      Object.entries(values).flatMap(([name, input]) => {
        const field = fieldNamed(entity, name)
        return field ? [[field.name, input === null ? null : readValue(field, input)]] : []
      }),
    ),
  )
}
