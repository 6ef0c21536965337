import { memberNamed } from '../../common/data-sets/rows.js'
import type { SortCriterion } from '../../common/data-sets/sorting.js'
import { orderBy, type Comparable } from '../../common/expressions/dotnet/sequences.js'
import { isObject } from '../../common/objects.js'
import { isSecret } from '../state/secrecy.js'

/** A new array, in the order of `OrderBy` in a binding. */
export function sortRows<Row>(rows: readonly Row[], criteria: readonly SortCriterion[]): Row[] {
  // Each pass is stable, so the one that counts most comes last.
  return criteria.reduceRight(
    (sorted, { sortExpression, sortDescending }) =>
      orderBy(sorted, reader(sortExpression), sortDescending ? -1 : 1),
    [...rows],
  )
}

function reader(expression: string): (row: unknown) => Comparable | undefined {
  const path = expression.split('.')
  const step = (owner: unknown, written: string): unknown => {
    if (typeof owner === 'string' && /^length$/i.test(written)) return owner.length
    if (!isObject(owner)) return undefined
    const name = memberNamed(owner, written)
    const isOffLimits = name in Object.prototype || isSecret(owner, name)
    const value = isOffLimits ? undefined : owner[name]
    if (!isOffLimits && typeof value !== 'function') return value
    throw new Error(
      `Rows cannot be sorted by \`${expression}\`: the browser is not sent \`${name}\`.`,
    )
  }
  return (row) => path.reduce(step, row) as Comparable | undefined
}
