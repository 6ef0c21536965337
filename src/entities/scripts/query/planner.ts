import type { Caller } from '../../service/caller.js'
import type { Dialect } from '../../store/dialect.js'
import { aliased, column, SqlWriter } from '../../store/sql-writer.js'
import { Misuse } from '../faults.js'
import type { STEPS } from '../guest/methods.js'
import type { Argument, QueryPlan, Step } from '../guest/protocol.js'
import { entityFor, fieldsOf, nameOf } from '../rows.js'
import type { Compiled } from '../syntax/compile.js'
import { Flaw } from '../syntax/nodes.js'
import { combined, grouped, joinedWith } from './combine.js'
import { asTest } from './logic.js'
import { asScalar } from './operands.js'
import { ascending, isPaged, nested, taking, type Select } from './select.js'
import { mapScalars, scalarsOf, wholeNumber } from './shapes.js'
import type { Scalar, Shape, Test } from './shapes.js'
import { Translation, type Use } from './translate.js'

const MOST_STEPS = 100

export const valueOf = (argument: Argument | undefined): unknown =>
  argument && 'value' in argument ? argument.value : undefined

/** Makes a `Select` of the steps that a script has noted. One serves one statement. */
export class Planner {
  readonly dialect: Dialect
  readonly #writer: SqlWriter
  #steps = 0

  constructor(
    private readonly caller: Caller,
    private readonly lambdas: Compiled['lambdas'],
  ) {
    this.dialect = caller.store.dialect
    this.#writer = new SqlWriter(this.dialect, caller.scope)
  }

  plan({ entity, steps }: QueryPlan): Select {
    if ((this.#steps += steps.length) > MOST_STEPS)
      throw new Misuse(`A query may have at most ${MOST_STEPS} steps.`)
    return steps.reduce((select, step) => this.#step(select, step), this.#table(entity))
  }

  /** An entity's name, or a query. */
  source(argument: Argument | undefined): Select {
    return argument && 'query' in argument
      ? this.plan(argument.query)
      : this.#table(valueOf(argument))
  }

  alias(): string {
    return this.#writer.alias()
  }

  nested(select: Select): Select {
    return nested(this.dialect, select, this.alias())
  }

  unpaged(select: Select): Select {
    return isPaged(select) ? this.nested(select) : select
  }

  /** Rows that can be joined, grouped or summed. */
  plain(select: Select): Select {
    return select.groupBy ? this.nested(select) : this.unpaged(select)
  }

  /** What a lambda makes of these, with its conditions as values. */
  value(lambda: Argument | undefined, ...args: Shape[]): Shape {
    const shape = this.#apply(lambda, args, 'value')
    return mapScalars(shape, (it) => (it.kind === 'test' ? asScalar(this.dialect, it) : it))
  }

  test(lambda: Argument | undefined, ...args: Shape[]): Test {
    return asTest(this.dialect, this.#apply(lambda, args, 'test'))
  }

  filtered(given: Select, test: (row: Shape) => Test): Select {
    const select = this.unpaged(given)
    const clause = select.groupBy ? 'having' : 'where'
    return { ...select, [clause]: [...(select[clause] ?? []), test(select.shape).sql] }
  }

  #apply(argument: Argument | undefined, args: readonly Shape[], use: Use): Shape {
    if (!argument || !('lambda' in argument))
      throw new Misuse('A lambda is missing, such as x => x.Price.')
    const lambda = this.lambdas.get(argument.lambda)!
    if (lambda instanceof Flaw) throw new Misuse(lambda.message)
    const translation = new Translation(this.dialect, this.caller.scripts.limits, argument.captures)
    return translation.apply(lambda.term, args, use)
  }

  #table(name: unknown): Select {
    const entity = entityFor(this.caller.model, name)
    const alias = this.alias()
    const members = new Map<string, Scalar>()
    for (const type of fieldsOf(entity).filter(({ isStored }) => isStored)) {
      const isNullable = !type.isRequired && !type.isKey
      members.set(nameOf(type), {
        kind: 'scalar',
        sql: column(alias, type.column),
        type,
        isNullable,
      })
    }
    return {
      shape: { kind: 'composite', name: entity.name, members },
      from: aliased(entity.table, alias),
      where: this.#writer.within(entity, alias),
      order: [],
      ties: [ascending(members.get(nameOf(entity.key))!)],
    }
  }

  #step(select: Select, { method, args }: Step): Select {
    const [first] = args
    const name = method as (typeof STEPS)[number]
    switch (name) {
      case 'where':
        return this.filtered(select, (row) => this.test(first, row))
      case 'orderBy':
      case 'orderByDescending':
      case 'thenBy':
      case 'thenByDescending':
        return this.#sorted(this.unpaged(select), name, first)
      case 'skip': {
        const count = wholeNumber(valueOf(first), name)
        const take = select.take && Math.max(select.take - count, 0)
        return { ...select, skip: (select.skip ?? 0) + count, take }
      }
      case 'take':
        return taking(select, wholeNumber(valueOf(first), name))
      case 'select':
        return { ...select, shape: this.value(first, select.shape) }
      case 'groupBy':
        return grouped(this, select, (row) => this.value(first, row))
      case 'join':
      case 'leftJoin':
        return joinedWith(this, select, args, name === 'leftJoin')
      case 'union':
      case 'concat':
      case 'intersect':
      case 'except':
        return combined(this, name, select, this.source(first))
    }
  }

  #sorted(select: Select, method: string, lambda: Argument | undefined): Select {
    const isDescending = method.endsWith('Descending')
    const added = scalarsOf(this.value(lambda, select.shape)).map((by) => ({ by, isDescending }))
    const { order } = select
    return {
      ...select,
      order: method.startsWith('then') ? [...order, ...added] : [...added, ...order],
    }
  }
}
