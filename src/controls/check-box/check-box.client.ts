import {
  boundInputs,
  defineBinding,
  readField,
  writeField,
  type Bound,
  type BoundField,
} from '../../client/index.js'
import { isSame } from '../../common/expressions/operators.js'

interface Options {
  readonly field: BoundField
  readonly isChecked: Bound<boolean | null | undefined>
  /** Given if the field is a collection. */
  readonly item?: Bound<unknown>
  readonly isTwoState?: boolean
}

export const checkBox = /* @__PURE__ */ defineBinding<Options, HTMLInputElement>(
  (input, { field, isChecked, item, isTwoState }, scope) => {
    const store = () => {
      const place = field(scope)
      const { checked } = input
      writeField(place, item ? toggled(readField(place), item(scope), checked) : checked)
    }
    // The user may have clicked before the script arrived. Other rows are adopted first.
    const isEdited = input.isConnected && input.checked !== input.defaultChecked
    const { checked } = input
    if (isEdited) queueMicrotask(() => ((input.checked = checked), store()))

    input.addEventListener('change', store)
    const show = () => {
      const value = isChecked(scope)
      input.checked = Boolean(value)
      input.indeterminate = value == null && !isTwoState
    }
    scope.watch(show)
    const bound = { revert: show }
    boundInputs.add(bound)
    scope.onDispose(() => boundInputs.delete(bound))
  },
)

function toggled(collection: unknown, item: unknown, isIncluded: boolean): Iterable<unknown> {
  const others = [...((collection as Iterable<unknown> | null) ?? [])].filter(
    (other) => !isSame(other, item),
  )
  const items = isIncluded ? [...others, item] : others
  return collection instanceof Set ? new Set(items) : items
}
