import { join, js, literal } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { Category } from '../typescript/category.js'
import type { JsonKind, Model } from './model.js'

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
  date: scalar('scalars', 'date'),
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
