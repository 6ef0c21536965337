import { defineBinding, writeField, type Bound } from '../../client/index.js'
import { checkable } from '../choices/checkable.client.js'
import { storeChoices, type StoreOptions } from '../choices/store.client.js'

interface Options extends StoreOptions {
  readonly isChecked: Bound<boolean | null | undefined>
  /** Given if the field is a collection. */
  readonly item?: Bound<unknown>
  readonly isTwoState?: boolean
}

export const checkBox = /* @__PURE__ */ defineBinding<Options, HTMLInputElement>(
  (input, { isChecked, item, isTwoState, ...options }, scope) =>
    checkable(input, scope, {
      store(checked) {
        if (item) storeChoices(options, scope, [item(scope)], checked ? [item(scope)] : [])
        else writeField(options.field(scope), checked)
      },
      show() {
        const value = isChecked(scope)
        input.checked = Boolean(value)
        input.indeterminate = value == null && !isTwoState
      },
    }),
)
