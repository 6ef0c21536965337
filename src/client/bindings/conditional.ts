import { contentBinding, type Bound } from '../binding.js'
import { Rows } from '../view/rows.js'
import { Scope } from '../view/scope.js'

interface Options {
  readonly source: Bound<unknown>
  readonly block: number
  /** `IncludeInPage` or `DataContext`. */
  readonly mode: 'when' | 'with'
}

export const conditional = /* @__PURE__ */ contentBinding<Options>(
  (target, { source, block, mode }, scope) => {
    const rows = new Rows(target, block, scope, (data) =>
      Object.assign(new Scope(scope, data, undefined), { holdsData: mode === 'with' }),
    )
    scope.watch(() => {
      const value = source(scope)
      const isShown = mode === 'when' ? Boolean(value) : value != null
      rows.show(isShown ? [mode === 'when' || value] : [])
    })
  },
)
