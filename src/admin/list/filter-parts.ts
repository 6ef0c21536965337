/** A filter as the parts that all have to hold, which is how the user adds and removes them. */
import {
  parseFilter,
  type Clause,
  type Filter,
  type Operator,
} from '../../entities/query/filter-syntax.js'

export function partsOf(filter: string): readonly Filter[] {
  if (filter.trim() === '') return []
  const whole = parseFilter(filter)
  return whole.kind === 'all' ? whole.of : [whole]
}

export const filterOf = (parts: readonly Filter[]): string => parts.map(printed).join()

export const clause = (path: string, operator: Operator, ...values: string[]): Clause => ({
  kind: 'clause',
  path,
  operator,
  values,
  ignoresCase: operator === '=*',
  pathAt: 0,
  valueAt: 0,
})

function printed(filter: Filter): string {
  if (filter.kind !== 'clause')
    return `(${filter.of.map(printed).join(filter.kind === 'all' ? ',' : '|')})`
  const { path, operator, values, ignoresCase } = filter
  return `${path}${operator}${values.map(quoted).join(';')}${ignoresCase ? '/i' : ''}`
}

function quoted(value: string | null): string {
  if (value === null) return 'null'
  const isPlain = /^[\p{L}\p{N}.:-]+$/u.test(value) && value !== 'null'
  return isPlain ? value : `"${value.replace(/["\\]/g, '\\$&')}"`
}
