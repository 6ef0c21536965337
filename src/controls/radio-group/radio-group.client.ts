import {
  defineBinding,
  errorsOf,
  writeField,
  type Bound,
  type BoundField,
} from '../../client/index.js'
import { checkable } from '../choices/checkable.client.js'

interface Options {
  readonly field: BoundField
  readonly isChecked: Bound<boolean>
  readonly item: Bound<unknown>
}

const names = new WeakMap<Element, string>()
let groupCount = 0

/** A shared name is what makes the arrow keys work. The server cannot give one, since rows repeat. */
function nameOf(group: Element): string {
  if (!names.has(group)) names.set(group, `dotwire-radio-${++groupCount}`)
  return names.get(group)!
}

export const groupedRadio = /* @__PURE__ */ defineBinding<Options, HTMLInputElement>(
  (input, { field, isChecked, item }, scope) => {
    const show = () => (input.checked = isChecked(scope))
    checkable(input, scope, {
      store: (checked) => checked && writeField(field(scope), item(scope)),
      show,
    })
    // A new option is bound before it is put into its group.
    queueMicrotask(() => {
      const group = input.closest('.dotwire-radio-group')
      if (!group || scope.isDisposed) return
      // Joining while checked would uncheck a choice that the user made before the script arrived.
      show()
      input.name = nameOf(group)
    })
  },
)

export const radioGroup = /* @__PURE__ */ defineBinding<{ field: BoundField }>(
  (group, { field }, scope) =>
    scope.watch(() => {
      group.ariaInvalid = errorsOf(field(scope), { isShown: false }).length > 0 ? 'true' : null
    }),
)
