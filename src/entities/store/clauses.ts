/** The ends of a `select`, which the databases spell differently. Each starts with a space. */
import { sql } from 'kysely'
import type { Dialect, Sql } from './dialect.js'

/** What follows a term of `order by`. Nulls are the lowest, as PostgreSQL alone has to be told. */
export function directionOf({ name }: Dialect, isDescending: boolean, mayBeNull: boolean): Sql {
  const nulls =
    mayBeNull && name === 'postgresql' ? ` nulls ${isDescending ? 'last' : 'first'}` : ''
  return sql.raw((isDescending ? ' desc' : '') + nulls)
}

/** As literals, which a planner can use, and which are safe as they are whole numbers. */
export function pageOf(dialect: Dialect, skip: number, take = Number.MAX_SAFE_INTEGER): Sql {
  const [offset, limit] = [BigInt(skip), BigInt(take)]
  return sql.raw(
    dialect.name === 'sqlserver'
      ? ` offset ${offset} rows fetch next ${limit} rows only`
      : ` limit ${limit} offset ${offset}`,
  )
}

export function lockFor({ name }: Dialect, locks: true | 'shared'): Sql {
  if (name === 'sqlserver')
    return sql.raw(` with (${locks === true ? 'updlock' : 'repeatableread'}, rowlock)`)
  if (locks === true) return sql` for update`
  return name === 'mysql' ? sql` lock in share mode` : sql` for share`
}
