/** Entities, rows and values as scripts see them. */
import { didYouMean } from '../../common/suggest.js'
import { Decimal } from '../../common/values/decimal.js'
import { entityNamed, fieldNamed } from '../model/lookup.js'
import type { Entity, Field, Model, Row, ValueType } from '../model/model.js'
import { pascalCase } from '../model/names.js'
import { isRecord } from '../values/json-objects.js'
import { toJson } from '../values/write-value.js'
import { Misuse } from './faults.js'
import type { Fields } from './guest/protocol.js'
import { LongDecimal } from './guest/wire.js'

/** What Dotwire keeps from every user, such as sessions and password hashes, it keeps from scripts. */
const isOpen = ({ isBuiltIn, operations }: Entity): boolean =>
  !isBuiltIn || operations.has('list') || operations.has('get')

export const fieldsOf = ({ fields, isBuiltIn }: Entity): readonly Field[] =>
  isBuiltIn ? fields.filter(({ allows }) => allows.read) : fields

export const nameOf = ({ name }: Field): string => pascalCase(name)

export function entityFor(model: Model, name: unknown): Entity {
  const entity = typeof name === 'string' ? entityNamed(model, name) : undefined
  if (entity && isOpen(entity)) return entity
  const known = model.entities.filter(isOpen).map((it) => it.name)
  throw new Misuse(
    `There is no entity ${String(name)}. ${didYouMean(String(name), known, '')}`.trim(),
  )
}

export function unknownProperty(owner: string, name: string, known: readonly string[]): Misuse {
  const hint = didYouMean(name, known, `It has ${known.join(', ')}.`)
  return new Misuse(`${owner} has no property ${name}. ${hint}`)
}

/** A number wherever that loses no digit. */
export function scriptValue(type: ValueType, value: unknown): unknown {
  if (value == null) return null
  switch (type.type) {
    case 'long':
      return Number.isSafeInteger(Number(value)) ? Number(value) : value
    case 'decimal': {
      // An earlier hook may have set anything.
      if (!Decimal.isDecimal(value)) return value
      const number = value.toNumber()
      const isExact = value.equals(number) && Math.abs(number) <= Number.MAX_SAFE_INTEGER
      return isExact ? number : new LongDecimal(value.toString())
    }
    case 'list':
      return (value as unknown[]).map((item) => scriptValue({ type: type.itemType! }, item))
    case 'dateTime':
    case 'enum':
      return value
    case 'file':
    case 'image':
      return { ...(value as object), content: undefined }
    default:
      return toJson(type, value)
  }
}

export const scriptRow = (entity: Entity, row: Row): Fields =>
  Object.fromEntries(fieldsOf(entity).map((it) => [nameOf(it), scriptValue(it, row[it.name])]))

/** As `readValue` takes it. */
export function plainValue({ type, itemType }: ValueType, value: unknown): unknown {
  if (Array.isArray(value) && itemType) return value.map((it) => plainValue({ type: itemType }, it))
  if (value instanceof LongDecimal) return value.digits
  const isDay = type === 'date' && value instanceof Date && !Number.isNaN(value.getTime())
  return isDay ? value.toISOString().slice(0, 10) : value
}

/** By the names of fields. The service validates them. */
export function valuesFrom(entity: Entity, given: unknown): Row {
  if (!isRecord(given)) throw new Misuse(`A row of ${entity.name} has to be an object.`)
  const fields = fieldsOf(entity)
  const values: Row = {}
  for (const [name, value] of Object.entries(given)) {
    const field = fieldNamed(entity, name)
    if (!field || !fields.includes(field))
      throw unknownProperty(entity.name, name, fields.map(nameOf))
    const isExact = field.type === 'decimal' || field.type === 'long'
    if (isExact && typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
      throw new Misuse(`${name} would be ${value}, which has lost digits. Use a BigInt or text.`)
    if (!field.isGetter && !field.managed) values[field.name] = plainValue(field, value)
  }
  return values
}
