/** One `select`, as data. A step that SQL cannot add to it makes it a subquery of the next. */
import { sql } from 'kysely'
import { directionOf, pageOf } from '../../store/clauses.js'
import { columnTypeOf, type Dialect, type Sql } from '../../store/dialect.js'
import { column, whereAll } from '../../store/sql-writer.js'
import { mapScalars, scalarsOf, type Scalar, type Shape } from './shapes.js'

export interface Sorting {
  readonly by: Scalar
  readonly isDescending: boolean
}

export interface Select {
  readonly shape: Shape
  readonly from: Sql
  readonly where: readonly Sql[]
  readonly groupBy?: readonly Sql[]
  readonly having?: readonly Sql[]
  readonly order: readonly Sorting[]
  /** These follow `order`, so that every database gives the same one. */
  readonly ties: readonly Sorting[]
  readonly skip?: number
  readonly take?: number
}

export const ascending = (by: Scalar): Sorting => ({ by, isDescending: false })

export const isPaged = ({ skip, take }: Select): boolean => Boolean(skip) || take !== undefined

export const taking = (select: Select, count: number): Select => ({
  ...select,
  take: Math.min(count, select.take ?? count),
})

/** Its columns are named `c0`, `c1` and so on. */
export function statementOf(
  dialect: Dialect,
  select: Select,
  columns: readonly Sql[],
  isSorted = isPaged(select),
): Sql {
  const { from, where, groupBy = [], having = [] } = select
  const named = columns.map((it, index) => sql`${it} as ${sql.id(`c${index}`)}`)
  const clauses = [
    sql`select ${named.length > 0 ? sql.join(named) : sql`1 as one`} from ${from}${whereAll(where)}`,
    groupBy.length > 0 && sql`group by ${sql.join(groupBy)}`,
    having.length > 0 && sql`having ${sql.join(having, sql` and `)}`,
    isSorted && orderOf(dialect, select),
  ]
  const statement = sql.join(clauses.filter(Boolean), sql` `)
  if (!isPaged(select)) return statement
  // SQL Server refuses to fetch no rows.
  const [skip = 0, take] =
    select.take === 0 ? [Number.MAX_SAFE_INTEGER, 1] : [select.skip, select.take]
  return sql`${statement}${pageOf(dialect, skip, take)}`
}

function orderOf(dialect: Dialect, { order, ties }: Select): Sql {
  const terms = [...order, ...ties]
    .filter(({ by }, index, all) => all.findIndex((it) => it.by.sql === by.sql) === index)
    .map(({ by, isDescending }) => {
      const value = dialect.sortable(columnTypeOf(by.type), by.sql)
      return sql`${value}${directionOf(dialect, isDescending, by.isNullable)}`
    })
  return sql`order by ${terms.length > 0 ? sql.join(terms) : sql`(select null)`}`
}

/** The same rows in the same order, from a subquery. */
export function nested(dialect: Dialect, select: Select, alias: string): Select {
  const sortings = [...select.order, ...select.ties]
  const columns = [
    ...new Set([...scalarsOf(select.shape), ...sortings.map(({ by }) => by)].map((it) => it.sql)),
  ]
  const outside = columns.map((_, index) => column(alias, `c${index}`))
  const moved = (it: Scalar): Scalar => ({ ...it, sql: outside[columns.indexOf(it.sql)]! })
  const resorted = (all: readonly Sorting[]) => all.map((it) => ({ ...it, by: moved(it.by) }))
  return {
    shape: mapScalars(select.shape, (it) => (it.kind === 'scalar' ? moved(it) : it)),
    from: sql`(${statementOf(dialect, select, columns)}) ${sql.id(alias)}`,
    where: [],
    order: resorted(select.order),
    ties: resorted(select.ties),
  }
}
