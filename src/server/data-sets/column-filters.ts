import { isSame } from '../../common/expressions/operators.js'
import { compareValues, withoutCaseOrAccents } from '../../common/expressions/dotnet/sequences.js'
import type { DateOnly } from '../../common/values/date-only.js'
import type { Decimal } from '../../common/values/decimal.js'
import type { TimeOnly } from '../../common/values/time-only.js'
import { isSecret } from '../state/secrecy.js'

type Ordered = number | bigint | Decimal | Date | DateOnly | TimeOnly
type Exact = string | number | bigint | boolean

/** Not `keyof Row` itself, through which the row's decorators would come to apply to the filter. */
type MembersOf<Row, Kind> = keyof {
  [Name in keyof Row as Row[Name] extends Kind | null | undefined ? Name : never]: true
} &
  string &
  keyof Row

type Values<Row, Kind> = { [Name in MembersOf<Row, Kind>]?: Row[Name] | null }
type Searches<Row> = { [Name in MembersOf<Row, string>]?: string | null }

/** One thing that a row has to meet. A row whose member is null meets none. */
export type FilterCondition = { readonly member: string } & (
  | { readonly operator: 'contains'; readonly value: string }
  | { readonly operator: '='; readonly value: Exact }
  | { readonly operator: '>=' | '<=' | '<'; readonly value: Ordered }
)

/**
 * A data set's filter, by the members of its rows. Null and a blank search filter nothing.
 *
 * @example
 * orders = new GridViewDataSet<Order>().withFilters({ equals: { status: 'open' } })
 */
export class ColumnFilters<Row> {
  /** Without regard to case or accents. */
  contains: Searches<Row> = {}
  /** The value that a row's member has to have. */
  equals: Values<Row, Exact> = {}
  /** Both ends belong to the range. */
  from: Values<Row, Ordered> = {}
  /** The greatest value, as `from` is the least. */
  to: Values<Row, Ordered> = {}
  /** Tells the compiler the rows' type, in a subclass too. */
  declare protected readonly filteredRow?: Row

  /** All of them have to hold. */
  getConditions(): FilterCondition[] {
    const given = <Value>(values: object) =>
      Object.entries(values).filter(([, value]) => value != null) as [string, Value][]
    return [
      ...given<string>(this.contains)
        .map(([member, text]) => ({ member, operator: 'contains', value: text.trim() }) as const)
        .filter(({ value }) => value !== ''),
      ...given<Exact>(this.equals).map(
        ([member, value]) => ({ member, operator: '=', value }) as const,
      ),
      ...given<Ordered>(this.from).map(
        ([member, value]) => ({ member, operator: '>=', value }) as const,
      ),
      ...given<Ordered>(this.to).map(([member, value]) => upTo(member, value)),
    ]
  }

  /** The rows that meet the conditions, as a new array. */
  apply(rows: readonly Row[]): Row[] {
    const tests = this.getConditions().map((condition) => {
      const { member } = condition
      const holds = testFor(condition)
      return (row: Row) => {
        const value = read(row, member)
        return value != null && !Number.isNaN(value) && holds(value as never)
      }
    })
    return rows.filter((row) => tests.every((test) => test(row)))
  }
}

export type InitialFilters<Row> = Partial<
  Pick<ColumnFilters<Row>, 'contains' | 'equals' | 'from' | 'to'>
>

/** A database's instants may be finer than a `Date`, so a day ends before the next one begins. */
function upTo(member: string, value: Ordered): FilterCondition {
  const next = value instanceof Date ? new Date(value.getTime() + 1) : undefined
  return next && !Number.isNaN(next.getTime())
    ? { member, operator: '<', value: next }
    : { member, operator: '<=', value }
}

function testFor({ operator, value: wanted }: FilterCondition): (value: never) => boolean {
  switch (operator) {
    case 'contains': {
      const sought = withoutCaseOrAccents(wanted)
      return (text: string) => withoutCaseOrAccents(text).includes(sought)
    }
    case '=':
      return (value) => isSame(value, wanted)
    case '>=':
      return (value) => compareValues(value, wanted) >= 0
    case '<=':
      return (value) => compareValues(value, wanted) <= 0
    case '<':
      return (value) => compareValues(value, wanted) < 0
  }
}

function read(row: unknown, member: string): unknown {
  if (typeof row !== 'object' || !row) return undefined
  if (member in Object.prototype || isSecret(row, member))
    throw new Error(`Rows cannot be filtered by \`${member}\`: the browser is not sent it.`)
  return (row as Record<string, unknown>)[member]
}
