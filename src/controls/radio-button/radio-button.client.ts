import { defineBinding, writeField, type Bound, type BoundField } from '../../client/index.js'
import { checkable } from '../choices/checkable.client.js'

export interface RadioOptions {
  readonly field: BoundField
  readonly isChecked: Bound<boolean>
  readonly item: Bound<unknown>
}

export const radioButton = /* @__PURE__ */ defineBinding<RadioOptions, HTMLInputElement>(
  (input, { field, isChecked, item }, scope) =>
    checkable(input, scope, {
      store: (checked) => checked && writeField(field(scope), item(scope)),
      show: () => (input.checked = isChecked(scope)),
    }),
)
