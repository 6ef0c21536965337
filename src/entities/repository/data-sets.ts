import type { AnySorting } from '../../common/data-sets/data-set.js'
import type { FilterCondition } from '../../server/data-sets/column-filters.js'
import { criteriaOf } from '../../server/data-sets/pages.js'
import type { Entity } from '../model/model.js'
import { all, equals, type Condition } from '../query/condition.js'
import { compared, matched, valueFor } from '../query/field-tests.js'
import { unknownName, type Vocabulary } from '../query/vocabulary.js'

/** What the user has chosen, as an `orderBy`. */
export function chosenOrder(sorting: AnySorting): string[] | undefined {
  const criteria = criteriaOf(sorting, null)
  const terms = criteria.map((it) => (it.sortDescending ? '-' : '') + it.sortExpression)
  return terms.length > 0 ? terms : undefined
}

export function readColumnFilters(
  vocabulary: Vocabulary,
  entity: Entity,
  conditions: readonly FilterCondition[],
): Condition {
  const tests = conditions.map(({ member, operator, value }) => {
    const field = vocabulary.field(entity, member) ?? unknownName(entity, member)
    if (operator === 'contains') return matched(field, 'contains', value, 'accents')
    return operator === '='
      ? equals(field, valueFor(field, value))
      : compared(field, operator, value)
  })
  return all(tests)
}
