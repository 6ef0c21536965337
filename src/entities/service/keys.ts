import type { Entity, Field, Key, Row } from '../model/model.js'
import { isRecord } from '../values/json-objects.js'
import { readValue } from '../values/read-value.js'

/** What cannot be a key is that of no row. */
export const keyOf = (entity: Entity, input: unknown): Key | undefined =>
  readValue(entity.key, input) as Key | undefined

export const keysOf = ({ key }: Entity, rows: readonly Row[]): Key[] =>
  rows.map((row) => row[key.name] as Key)

/** A key as it is, or in a row, or in the `{ id, name }` that the API gives for a link. */
export function keyIn({ key }: Entity, given: unknown): unknown {
  if (!isRecord(given)) return given
  const named = (name: string) => Object.keys(given).find((it) => it.toLowerCase() === name)
  return given[named(key.name.toLowerCase()) ?? named('id') ?? key.name]
}

/** A class has to start a generated key with something. */
export const isNoKey = (key: Field, value: unknown): boolean =>
  value == null || (key.isGenerated && (value === '' || value === 0 || value === 0n))
