import { itemsOf } from '../../common/expressions/operators.js'
import { contentBinding, type Bound } from '../binding.js'
import { watch } from '../state/reactive.js'
import { Rows } from '../view/rows.js'
import { Scope } from '../view/scope.js'

interface Options {
  readonly source: Bound<Iterable<unknown> | null | undefined>
  readonly block: number
  readonly key?: (item: unknown) => string | number | undefined
}

export const list = /* @__PURE__ */ contentBinding<Options>(
  (target, { source, block, key }, scope) => {
    const rows = new Rows(target, block, scope, (item) => {
      const row = new Scope(scope, item, undefined)
      row.holdsData = true
      row.step = () => (key ? [row.index, key(row.data)] : [row.index])
      return row
    })
    scope.watch(() => {
      const items = watch(source(scope))
      rows.show(itemsOf(items), items instanceof Map ? [...items.keys()] : undefined)
    })
  },
)
