import { PROOF } from '../../common/data-sets/vouched.js'
import { byReader, join, js, literal, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { Category } from '../../common/state/category.js'
import type { ValueType } from '../typescript/value-type.js'
import { optional, type JsonKind, type MemberModel, type Model } from './model.js'

const scalar = (module: string, name: string, json: JsonKind = 'string'): Model => ({
  kind: 'scalar',
  code: own(`common/state/${module}`, name),
  json,
})

export const STRING = scalar('scalars', 'string')

export const SCALARS: Partial<Record<Category, Model>> = {
  string: STRING,
  number: scalar('scalars', 'number', 'number'),
  boolean: scalar('scalars', 'boolean', 'boolean'),
  bigint: scalar('scalars', 'bigint'),
  date: {
    kind: 'scalar',
    code: byReader({
      server: own('server/state/date-scalar', 'date'),
      browser: own('common/state/date-scalar', 'date'),
    }),
    json: 'string',
  },
  dateOnly: scalar('calendar-scalars', 'dateOnly'),
  timeOnly: scalar('calendar-scalars', 'timeOnly'),
  decimal: scalar('decimal-scalar', 'decimal'),
}

export function oneOf(literals: readonly unknown[]): Model {
  const kinds = new Set(literals.map((value) => typeof value))
  if (literals.length === 2 && kinds.size === 1 && kinds.has('boolean')) return SCALARS.boolean!
  const code = js`${own('common/state/scalars', 'oneOf')}(${join(literals.map(literal))})`
  return {
    kind: 'scalar',
    code,
    literals,
    json: kinds.size === 1 ? ([...kinds][0] as JsonKind) : 'mixed',
  }
}

/** An enum of three or more single bits, and perhaps sums of those, holds any sum of them. */
export function flagsOf(type: ValueType): Model | undefined {
  const values = type.category === 'enum' ? type.enumMembers.map(({ value }) => value) : []
  const numbers = values.filter((value) => typeof value === 'number')
  const bits = numbers.filter((value) => value > 0 && (value & (value - 1)) === 0)
  const mask = bits.reduce((all, bit) => all | bit, 0)
  const isCounting = numbers.every((value, index) => value === numbers[0]! + index)
  const isFlags =
    bits.length >= 3 &&
    !isCounting &&
    type.options.length === new Set(values).size &&
    numbers.length === values.length &&
    numbers.every((value) => (value & mask) === value)
  const code = js`${own('common/state/scalars', 'flags')}(${literal(mask)})`
  return isFlags ? { kind: 'scalar', code, json: 'number' } : undefined
}

/** The member in which an object carries a proof. To the browser it is any text. */
export function proofMember(server: Code): MemberModel {
  const code = byReader({ server, browser: own('common/state/scalars', 'string') })
  return { name: PROOF, type: optional({ kind: 'scalar', code, json: 'string' }), rules: [] }
}
