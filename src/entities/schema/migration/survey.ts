import type { Dialect } from '../../store/dialect.js'
import type { Column } from '../snapshot.js'
import { convert, isRounded } from './conversion.js'
import type { Pair } from './pairing.js'
import { NAMED_ROWS, type Found, type Rows } from './rows.js'

function add(found: Found, key: unknown): void {
  if (found.total++ < NAMED_ROWS) found.keys.push(key)
}

/** Tries a conversion on every row, and writes nothing. */
export async function survey(rows: Rows, pair: Pair<Column>, dialect: Dialect) {
  const unfit: Found = { total: 0, keys: [] }
  const empty: Found = { total: 0, keys: [] }
  const rounded: Found = { total: 0, keys: [] }
  /** How many rows hold each member of an enum, by its value. */
  const uses = new Map<unknown, number>()
  let values = 0

  for await (const batch of rows.read(pair.from)) {
    for (const { key, value } of batch) {
      const converted = value === null ? { value, fits: true } : convert(value, pair, dialect)
      if (!converted.fits) add(unfit, key)
      else if (converted.value === null) add(empty, key)
      else if (isRounded(value, pair)) add(rounded, key)
      if (value !== null) values++
      for (const member of pair.from.enum ? new Set([value].flat()) : [])
        uses.set(member, (uses.get(member) ?? 0) + 1)
    }
  }
  return { values, unfit, empty, rounded, uses }
}
