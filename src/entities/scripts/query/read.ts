import type { Decimal } from '../../../common/values/decimal.js'
import type { ScriptLimits } from '../../../server/script-limits.js'
import type { Row } from '../../model/model.js'
import type { Caller } from '../../service/caller.js'
import { fromColumn, selected } from '../../store/columns.js'
import { LimitReached } from '../faults.js'
import { scriptValue } from '../rows.js'
import { equal } from './logic.js'
import { statementOf, taking, type Select } from './select.js'
import { constant, scalarsOf, type Group, type Scalar, type Shape } from './shapes.js'

type Cells = (of: Scalar) => unknown

/** Runs a query, and gives its rows as a script sees them. Too many are an error, and never cut off. */
export class Reader {
  readonly #limits: ScriptLimits
  /** The rows of each group take a query of their own. */
  readonly #unfilled: (() => Promise<void>)[] = []
  #inGroups = 0

  constructor(private readonly caller: Caller) {
    this.#limits = caller.scripts.limits
  }

  async rows(select: Select, limit = limitFor(select)): Promise<unknown[]> {
    const { dialect, db } = this.caller.store
    const most = this.#limits[limit]
    const scalars = scalarsOf(select.shape)
    const columns = scalars.map((it) => selected(dialect, it.type, it.sql))
    const { rows } = await statementOf(dialect, taking(select, most + 1), columns).execute(db)
    if (rows.length > most) throw new LimitReached(`A query gives more than ${most} rows`, limit)

    const values = []
    for (const row of rows as Row[]) {
      const cells: Cells = (it) => fromColumn(it.type, row[`c${scalars.indexOf(it)}`])
      values.push(this.#valueOf(select.shape, cells))
      for (const fill of this.#unfilled.splice(0)) await fill()
    }
    return values
  }

  #valueOf(shape: Shape, cells: Cells): unknown {
    switch (shape.kind) {
      case 'scalar': {
        const value = cells(shape)
        const isRounded = shape.isInexact && shape.type.type === 'decimal' && value !== null
        return isRounded ? (value as Decimal).toNumber() : scriptValue(shape.type, value)
      }
      case 'composite':
        if (shape.presence && cells(shape.presence) === null) return null
        return Object.fromEntries(
          [...shape.members].map(([name, it]) => [name, this.#valueOf(it, cells)]),
        )
      case 'group': {
        const items: unknown[] = []
        this.#unfilled.push(async () => void items.push(...(await this.#itemsOf(shape, cells))))
        return shape.isList ? items : { Key: this.#valueOf(shape.key, cells), Items: items }
      }
      default:
        return shape.kind === 'constant' ? (shape.value ?? null) : null
    }
  }

  async #itemsOf({ key, keyInRows, rows, take }: Group, cells: Cells): Promise<unknown[]> {
    const { dialect } = this.caller.store
    const values = scalarsOf(key).map((it) => constant(cells(it)))
    const tests = scalarsOf(keyInRows).map((it, index) => equal(dialect, it, values[index]!).sql)
    const items = await this.rows({ ...rows, where: [...rows.where, ...tests], take })
    const { takenRows } = this.#limits
    if ((this.#inGroups += items.length) <= takenRows) return items
    throw new LimitReached(`A query's groups have more than ${takenRows} rows`, 'takenRows')
  }
}

const limitFor = ({ groupBy, take }: Select): 'groups' | 'rows' | 'takenRows' =>
  groupBy ? 'groups' : take === undefined ? 'rows' : 'takenRows'
