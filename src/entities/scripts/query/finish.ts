/** A script's query, from its steps to its result. */
import type { Caller } from '../../service/caller.js'
import { Misuse } from '../faults.js'
import type { FINISHERS } from '../guest/methods.js'
import type { QueryPlan } from '../guest/protocol.js'
import type { Compiled } from '../syntax/compile.js'
import { grouped } from './combine.js'
import { not } from './logic.js'
import { aggregate, COUNT } from './numbers.js'
import { Planner, valueOf } from './planner.js'
import { Reader } from './read.js'
import { taking, type Select, type Sorting } from './select.js'
import { constant, wholeNumber, type Group, type Shape } from './shapes.js'

export async function runQuery(
  caller: Caller,
  { entity, steps }: QueryPlan,
  lambdas: Compiled['lambdas'],
): Promise<unknown> {
  const [planner, reader] = [new Planner(caller, lambdas), new Reader(caller)]
  const select = planner.plan({ entity, steps: steps.slice(0, -1) })
  const { method, args } = steps.at(-1)!
  const [argument] = args

  const matching = () =>
    argument ? planner.filtered(select, (row) => planner.test(argument, row)) : select
  const chosen = (row: Shape) => (argument ? planner.value(argument, row) : row)
  const first = async (rows: Select) => (await reader.rows(taking(rows, 1)))[0] ?? null
  const countUpTo = async (most: number, rows: Select) => {
    const bare = { ...planner.plain(rows), shape: constant(1), order: [], ties: [] }
    return (await reader.rows(taking(bare, most))).length
  }
  const total = (given: Select, of: (row: Shape) => Shape) => {
    const rows = planner.plain(given)
    return first({ ...rows, shape: of(rows.shape), order: [], ties: [] })
  }

  const name = method as (typeof FINISHERS)[number]
  switch (name) {
    case 'toList':
      return reader.rows(select)
    case 'count':
      return total(matching(), () => COUNT)
    case 'any':
      return (await countUpTo(1, matching())) === 1
    case 'isEmpty':
      return (await countUpTo(1, matching())) === 0
    case 'isSingle':
      return (await countUpTo(2, matching())) === 1
    case 'all':
      return (
        (await countUpTo(
          1,
          planner.filtered(select, (row) => not(planner.test(argument, row))),
        )) === 0
      )
    case 'elementAt':
      return first({ ...planner.unpaged(select), skip: wholeNumber(valueOf(argument), name) })
    case 'first':
    case 'firstOrDefault':
      return first(matching())
    case 'last':
    case 'lastOrDefault':
      return first(reversed(planner.unpaged(matching())))
    case 'single':
    case 'singleOrDefault': {
      const rows = await reader.rows(taking(matching(), 2))
      if (rows.length > 1) throw new Misuse(`${name}() has found more than one row.`)
      return rows[0] ?? null
    }
    case 'sum':
    case 'average':
    case 'min':
    case 'max':
      return total(select, (row) => aggregate(planner.dialect, name, chosen(row)))
    case 'distinct': {
      const groups = grouped(planner, select, chosen)
      const limit = select.take === undefined ? 'rows' : 'takenRows'
      return reader.rows({ ...groups, shape: (groups.shape as Group).key }, limit)
    }
  }
}

function reversed(select: Select): Select {
  const turned = ({ by, isDescending }: Sorting) => ({ by, isDescending: !isDescending })
  return { ...select, order: select.order.map(turned), ties: select.ties.map(turned) }
}
