import { closest } from '../../common/suggest.js'
import { findMember, publicNames } from '../3-check/lower/names.js'
import type { Value } from '../authoring/value.js'
import { notSent, unknownMember } from '../diagnostics/binding.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import type { ValueType } from '../typescript/value-type.js'
import { rowTypeOf } from './data-sets.js'
import { roleOf } from './member-role.js'

/** Why the browser may not ask for rows in the order of a path such as `customer.name`. */
export function sortProblem(expression: string, row: ValueType | undefined): Problem | undefined {
  let owner = row
  for (const name of expression.split('.')) {
    if (!owner) return undefined
    const member = findMember(owner, name)
    if (!member) return misspelling(name, owner)
    // The order of the rows would give such a member away.
    const role = roleOf(member, new Set())
    if (role.kind === 'hidden') return notSent(name, role.reason)
    if (role.kind === 'data' && role.travel.protection === 'encrypted')
      return notSent(name, 'it is encrypted')
    owner = member.type
  }
  return undefined
}

/** The same for a control, which has the data set as a property. */
export const sortProblemIn = (dataSet: Value, expression: string): Problem | undefined =>
  sortProblem(expression, rowTypeOf(dataSet.parts.type))

/** A loader may have keys of its own to sort by, so only a name that is nearly a member's is a mistake. */
function misspelling(name: string, owner: ValueType): Problem | undefined {
  const known = owner.category === 'object' && !owner.indexed ? publicNames(owner) : []
  return closest(name, known) ? unknownMember(name, owner.nonNullable.text, known) : undefined
}
