import { defineBinding, type BoundField } from '../../client/index.js'
import { radioButton, type RadioOptions } from '../radio-button/radio-button.client.js'
import { markIfInvalid } from '../shared/aria-invalid.client.js'

const names = new WeakMap<Element, string>()
let groupCount = 0

/** A shared name is what makes the arrow keys work. The server cannot give one, since rows repeat. */
function nameOf(group: Element): string {
  if (!names.has(group)) names.set(group, `dotwire-radio-${++groupCount}`)
  return names.get(group)!
}

export const groupedRadio = /* @__PURE__ */ defineBinding<RadioOptions, HTMLInputElement>(
  (input, options, scope) => {
    radioButton(input, options, scope)
    // A new option is bound before it is put into its group.
    queueMicrotask(() => {
      const group = input.closest('.dotwire-radio-group')
      if (!group || scope.isDisposed) return
      // Joining while checked would uncheck a choice that the user made before the script arrived.
      input.checked = options.isChecked(scope)
      input.name = nameOf(group)
    })
  },
)

export const radioGroup = /* @__PURE__ */ defineBinding<{ field: BoundField }>(
  (group, { field }, scope) => scope.watch(() => markIfInvalid(group, field(scope))),
)
