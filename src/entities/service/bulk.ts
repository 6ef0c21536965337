import type { Entity, Row } from '../model/model.js'
import type { Caller } from './caller.js'
import { Faults } from './faults.js'
import type { Manner } from './input.js'
import { createRow } from './write.js'

/** Reports every invalid row, under its index. */
export async function createMany(
  caller: Caller,
  entity: Entity,
  items: readonly unknown[],
  manner: Manner = {},
): Promise<Row[]> {
  caller.demand(entity, 'bulkCreate')
  const faults = new Faults(caller)
  const rows: (Row | undefined)[] = []
  for (const [index, item] of items.entries())
    rows.push(await faults.within(`[${index}]`, () => createRow(caller, entity, item, manner)))
  faults.throwAny()
  return rows as Row[]
}
