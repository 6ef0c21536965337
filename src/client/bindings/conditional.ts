import { contentBinding, type Bound } from '../binding.js'
import { Rows } from '../view/rows.js'
import type { RegionOptions } from '../view/scope.js'

interface Options extends RegionOptions {
  readonly source: Bound<unknown>
  /** `IncludeInPage` or `DataContext`. */
  readonly mode: 'when' | 'with'
}

export const conditional = /* @__PURE__ */ contentBinding<Options>(
  (target, { source, mode, ...region }, scope) => {
    const rows = new Rows(target, region.block, scope, (data) =>
      Object.assign(scope.enter(data, region), { holdsData: mode === 'with' }),
    )
    scope.watch(() => {
      const value = source(scope)
      const isShown = mode === 'when' ? Boolean(value) : value != null
      rows.show(isShown ? [mode === 'when' || value] : [])
    })
  },
)
