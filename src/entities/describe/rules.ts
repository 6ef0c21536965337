/** What a client has to know of a field's rules. */
import { blankRow, referenceThrough } from '../model/lookup.js'
import type { Entity, Field } from '../model/model.js'
import type { Constraints } from '../model/options.js'
import { patternsOf, regExpOf } from '../model/patterns.js'
import { keepsClassRules } from './class-rules.js'

export const leastLength = ({ minLength, notEmpty }: Constraints): number | undefined =>
  notEmpty ? Math.max(minLength ?? 0, 1) : minLength

/** Whether a new row is refused without it: it has no default, or one that its rules refuse. */
export function mustBeSent(entity: Entity, field: Field): boolean {
  const { constraints, isRequired, isGenerated, isKey } = field
  if (isGenerated) return false
  const blank = blankRow(entity)[field.name]
  if (!keepsClassRules(entity, field, blank)) return true
  if (blank === null || isKey) return isRequired
  if (referenceThrough(entity, field)) return field.default === undefined
  if (blank === '') {
    const isMatch = patternsOf(constraints).every(({ pattern }) => regExpOf(pattern)?.test(''))
    return Boolean(leastLength(constraints) || constraints.format) || !isMatch
  }
  const { min = -Infinity, max = Infinity } = constraints
  return Number(blank) < min || Number(blank) > max
}
