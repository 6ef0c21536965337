/** The steps that make new rows: joins, groups and set operations. */
import { sql } from 'kysely'
import { column } from '../../store/sql-writer.js'
import { Misuse } from '../faults.js'
import type { Argument } from '../guest/protocol.js'
import { compare, joined } from './logic.js'
import { alternatives, asScalar } from './operands.js'
import type { Planner } from './planner.js'
import { ascending, statementOf, type Select } from './select.js'
import {
  constant,
  mapScalars,
  scalarsOf,
  type Composite,
  type Scalar,
  type Shape,
} from './shapes.js'

const composite = (members: Record<string, Shape>): Composite => ({
  kind: 'composite',
  name: 'The row',
  members: new Map(Object.entries(members)),
})

const memberOf = (shape: Shape, name: string): Shape => (shape as Composite).members.get(name)!

/** `args` are the other rows, and then an alias and a condition, or a key for each side. */
export function joinedWith(
  planner: Planner,
  given: Select,
  args: readonly Argument[],
  isLeft: boolean,
): Select {
  const { dialect } = planner
  const [other, second, third] = args
  const [left, source] = [planner.plain(given), planner.source(other)]
  const marked = composite({ row: source.shape, mark: asScalar(dialect, constant(1)) })
  const right = planner.nested({ ...source, shape: marked })
  const row = memberOf(right.shape, 'row')
  if (left.shape.kind !== 'composite' || row.kind !== 'composite')
    throw new Misuse('Only rows can be joined, and no single values or groups.')

  const alias = second && 'value' in second ? String(second.value) : undefined
  const name = alias ?? row.name
  if (left.shape.members.has(name))
    throw new Misuse(`The row has a ${name} already. Give the join another alias.`)
  const on =
    alias === undefined
      ? joined(
          'and',
          pairsOf(planner.value(second, left.shape), planner.value(third, row)).map(([a, b]) =>
            compare(dialect, '=', a, b),
          ),
        )
      : planner.test(third, left.shape, row)

  const optional = (it: Scalar): Scalar => ({ ...it, isNullable: it.isNullable || isLeft })
  const match = {
    ...mapScalars(row, (it) => (it.kind === 'scalar' ? optional(it) : it)),
    presence: isLeft ? (memberOf(right.shape, 'mark') as Scalar) : undefined,
  }
  return {
    ...left,
    shape: { ...left.shape, members: new Map([...left.shape.members, [name, match]]) },
    from: sql`${left.from} ${sql.raw(isLeft ? 'left join' : 'join')} ${right.from} on ${on.sql}`,
    ties: [...left.ties, ...right.order, ...right.ties],
  }
}

export function grouped(planner: Planner, given: Select, keyOf: (row: Shape) => Shape): Select {
  const source = planner.plain(given)
  // As columns, since a database cannot see that two expressions with parameters are the same.
  const both = composite({ row: source.shape, key: keyOf(source.shape) })
  const inner = planner.nested({ ...source, shape: both })
  const [key, rows] = [
    memberOf(inner.shape, 'key'),
    { ...inner, shape: memberOf(inner.shape, 'row') },
  ]
  const columns = scalarsOf(key)
  if (columns.length === 0) throw new Misuse('A key to group by has to depend on the row.')
  return {
    ...inner,
    shape: { kind: 'group', key, rows, keyInRows: key },
    groupBy: [...new Set(columns.map((it) => it.sql))],
    order: [],
    ties: columns.map(ascending),
  }
}

const SET_OPERATORS = {
  union: 'union',
  concat: 'union all',
  intersect: 'intersect',
  except: 'except',
}

export function combined(
  planner: Planner,
  method: keyof typeof SET_OPERATORS,
  ...given: [Select, Select]
): Select {
  const { dialect } = planner
  const sides = given.map((it) => planner.plain(it))
  const pairs = pairsOf(sides[0]!.shape, sides[1]!.shape).map(([a, b]) => {
    const pair = alternatives(dialect, a, b)
    if (pair) return pair
    throw new Misuse(`The two sides of ${method} have values of different types.`)
  })
  const [first, second] = sides.map((side, index) =>
    statementOf(
      dialect,
      side,
      pairs.map((pair) => pair[index]!.sql),
    ),
  )

  const alias = planner.alias()
  const columns = pairs.map(([a, b], index): Scalar => ({
    ...a,
    sql: column(alias, `c${index}`),
    isNullable: true,
    isInexact: a.isInexact || b.isInexact,
  }))
  let next = 0
  return {
    shape: mapScalars(sides[0]!.shape, () => columns[next++]!),
    from: sql`(${first} ${sql.raw(SET_OPERATORS[method])} ${second}) ${sql.id(alias)}`,
    where: [],
    order: [],
    ties: columns.map(ascending),
  }
}

/** The values of two shapes that belong together, in the order of `mapScalars`. */
function pairsOf(a: Shape | undefined, b: Shape | undefined): [Shape, Shape][] {
  if (a?.kind === 'composite' && b?.kind === 'composite' && a.members.size === b.members.size) {
    const pairs = [...a.members].flatMap(([name, it]) => pairsOf(it, b.members.get(name)))
    return a.presence || b.presence ? [...pairs, ...pairsOf(a.presence, b.presence)] : pairs
  }
  const isSingle = (it?: Shape): it is Shape => it?.kind === 'scalar' || it?.kind === 'constant'
  if (isSingle(a) && isSingle(b)) return [[a, b]]
  throw new Misuse('The two sides have to have the same properties.')
}
