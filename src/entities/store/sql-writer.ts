import { sql } from 'kysely'
import type { Entity, Field, Links, Order, Path, Relation } from '../model/model.js'
import { ALWAYS, type Condition } from '../query/condition.js'
import { patternFor } from '../query/text-pattern.js'
import { directionOf } from './clauses.js'
import { parameterFor } from './columns.js'
import { columnTypeOf, type Dialect, type Sql } from './dialect.js'

/** The rows of an entity that exist, as far as one query is concerned. */
export type Scope = (entity: Entity) => Condition

export const EVERY_ROW: Scope = () => ALWAYS

export const column = (alias: string, name: string): Sql => sql.id(alias, name)

export const aliased = (table: string, alias: string): Sql =>
  sql`${sql.table(table)} ${sql.id(alias)}`

const TRUE = sql`1 = 1`
const FALSE = sql`1 = 0`

/** Writes the conditions and the order of one statement. */
export class SqlWriter {
  #aliases = 0

  constructor(
    private readonly dialect: Dialect,
    private readonly scope: Scope,
  ) {}

  alias(): string {
    return `t${this.#aliases++}`
  }

  /** A scope's own relations see every row, or a rule about two entities would never end. */
  within(entity: Entity, alias: string, scope = this.scope(entity)): Sql[] {
    return scope === ALWAYS ? [] : [this.#write(scope, alias, false, false)]
  }

  where(condition: Condition, alias: string): Sql[] {
    return condition === ALWAYS ? [] : [this.#write(condition, alias, false, true)]
  }

  /** Nulls are the lowest, and the key breaks ties, in the direction that lets one index serve. */
  order(entity: Entity, order: readonly Order[], alias: string): Sql {
    const { key } = entity

    // SQL Server refuses a column that comes twice.
    const isFirst = ({ path }: Order, index: number) =>
      path.via.length > 0 ||
      order.findIndex((it) => it.path.field === path.field && it.path.via.length === 0) === index
    const distinct = order.filter(isFirst)

    const terms = distinct.map(({ path, isDescending }) => {
      const value = this.dialect.sortable(columnTypeOf(path.field), this.#valueAt(path, alias))
      const mayBeNull = path.via.length > 0 || !path.field.isRequired
      return sql`${value}${directionOf(this.dialect, isDescending, mayBeNull)}`
    })
    const isUnique = ({ path }: Order) => path.via.length === 0 && path.field === key
    const lastDirection = directionOf(this.dialect, order.at(-1)?.isDescending ?? false, false)
    if (key.type === 'string' || !distinct.some(isUnique))
      terms.push(sql`${column(alias, key.column)}${lastDirection}`)
    return sql.join(terms)
  }

  /** The table of links, joined to its targets under `alias`. */
  linked(links: Links, alias: string, isScoped = true): { from: Sql; owner: Sql; tests: Sql[] } {
    const { table, target, ownColumn, targetColumn, through } = links
    const link = this.alias()
    const on = sql`${column(alias, target.key.column)} = ${column(link, targetColumn)}`
    return {
      from: sql`${aliased(table, link)} join ${aliased(target.table, alias)} on ${on}`,
      owner: column(link, ownColumn),
      tests: through && isScoped ? this.within(through.own.owner, link) : [],
    }
  }

  #column(alias: string, field: Field): Sql {
    const plain = column(alias, field.column)
    return (
      (field.isBorrowed && this.dialect.borrowed?.(columnTypeOf(field), plain, field.isKey)) ||
      plain
    )
  }

  #valueAt({ via: [relation, ...via], field }: Path, outer: string): Sql {
    if (!relation) return this.#column(outer, field)
    const value = (alias: string) => this.#valueAt({ via, field }, alias)
    return this.#subquery(relation, outer, value, ALWAYS, true)
  }

  #subquery(
    relation: Relation,
    outer: string,
    value: (alias: string) => Sql,
    where: Condition,
    isScoped: boolean,
  ): Sql {
    const alias = this.alias()
    const { from, tests } = this.#related(relation, outer, alias, isScoped)
    if (isScoped) tests.push(...this.within(relation.target, alias))
    if (where !== ALWAYS) tests.push(this.#write(where, alias, false, isScoped))
    return sql`(select ${value(alias)} from ${from} where ${sql.join(tests, sql` and `)})`
  }

  #related(relation: Relation, outer: string, alias: string, isScoped: boolean) {
    const { owner, target } = relation
    if (relation.kind === 'links') {
      const { from, owner: ownerKey, tests } = this.linked(relation, alias, isScoped)
      return { from, tests: [sql`${ownerKey} = ${column(outer, owner.key.column)}`, ...tests] }
    }
    const [inner, own] =
      relation.kind === 'reference'
        ? [target.key, relation.foreignKey]
        : [relation.reference.foreignKey, owner.key]
    const tests = [sql`${this.#column(alias, inner)} = ${this.#column(outer, own)}`]
    return { from: aliased(target.table, alias), tests }
  }

  /** `not` is carried down to the tests, since SQL's own would leave a test of a null unknown. */
  #write(condition: Condition, alias: string, isNegated: boolean, isScoped: boolean): Sql {
    const not = sql.raw(isNegated ? 'not ' : '')
    switch (condition.kind) {
      case 'not':
        return this.#write(condition.of, alias, !isNegated, isScoped)
      case 'all':
      case 'any': {
        const isAll = (condition.kind === 'all') !== isNegated
        const parts = condition.of.map((part) => this.#write(part, alias, isNegated, isScoped))
        if (parts.length === 0) return isAll ? TRUE : FALSE
        return sql`(${sql.join(parts, sql.raw(isAll ? ' and ' : ' or '))})`
      }
      case 'some': {
        const { relation, where } = condition
        return sql`${not}exists ${this.#subquery(relation, alias, () => sql`1`, where, isScoped)}`
      }
      case 'count': {
        const { relation, by, value } = condition
        const count = this.#subquery(relation, alias, () => sql`count(*)`, ALWAYS, isScoped)
        return sql`${not}(${count} ${sql.raw(by)} ${value})`
      }
      case 'null':
        return sql`${column(alias, condition.field.column)} is ${not}null`
      default: {
        const value = this.#column(alias, condition.field)
        const test = this.#test(condition, value)
        return isNegated ? sql`(${value} is null or not (${test}))` : test
      }
    }
  }

  #test(test: Extract<Condition, { kind: 'compare' | 'in' | 'text' }>, value: Sql): Sql {
    const { dialect } = this
    const { field } = test
    if (test.kind === 'text')
      return dialect.matches(value, patternFor(test.text, test.match, test.ignored))
    if (test.kind === 'in') return isIn(dialect, field, value, test.values)
    const given = parameterFor(dialect, field, test.value)
    const comparable = (it: Sql) => dialect.comparable?.(columnTypeOf(field), it) ?? it
    return sql`${comparable(value)} ${sql.raw(test.by)} ${comparable(given)}`
  }
}

export const isIn = (dialect: Dialect, field: Field, value: Sql, values: readonly unknown[]): Sql =>
  sql`${value} in (${sql.join(values.map((it) => parameterFor(dialect, field, it)))})`

export const whereAll = (tests: readonly Sql[]): Sql =>
  tests.length > 0 ? sql` where ${sql.join(tests, sql` and `)}` : sql``
