import { itemsOf } from '../../common/expressions/operators.js'
import { contentBinding, type Bound } from '../binding.js'
import { watch } from '../state/reactive.js'
import { Rows } from '../view/rows.js'
import type { RegionOptions } from '../view/scope.js'

interface Options extends RegionOptions {
  readonly source: Bound<Iterable<unknown> | null | undefined>
  readonly key?: (item: unknown) => string | number | undefined
}

export const list = /* @__PURE__ */ contentBinding<Options>(
  (target, { source, key, ...region }, scope) => {
    const rows = new Rows(target, region.block, scope, (item) => {
      const row = scope.enter(item, region)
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
