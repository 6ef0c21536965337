import {
  boundInputs,
  defineBinding,
  textInput,
  type Bound,
  type BoundField,
  type TextParser,
} from '../../client/index.js'
import { markIfInvalid } from '../shared/aria-invalid.client.js'
import type { EmptyValue } from '../shared/empty-value.js'
import { isNoColor, swatchValue } from './colors.js'

interface Options {
  readonly field: BoundField
  readonly text: Bound<string>
  /** Gives a colour in the format that is stored. */
  readonly convert: (text: string) => string | undefined
  readonly empty: EmptyValue
}

/** The swatch only types into the text box, so there is one way in which a colour is stored. */
export const colorPicker = /* @__PURE__ */ defineBinding<Options, HTMLInputElement>(
  (box, { field, text, convert, empty }, scope) => {
    const swatch = box.previousElementSibling as HTMLInputElement
    const parse: TextParser = (typed) => {
      if (typed.trim() === '') return { value: empty }
      const value = convert(typed)
      return value ? { value } : { problem: 'Enter a color, such as #2457c5 or rgb(36, 87, 197).' }
    }
    function paint(): void {
      swatch.value = swatchValue(box.value)
      swatch.toggleAttribute('data-empty', isNoColor(box.value))
    }
    function typeSwatch(): void {
      box.value = convert(swatch.value)!
      box.dispatchEvent(new Event('input'))
    }

    // The user may have picked before the script arrived.
    if (swatch.isConnected && swatch.defaultValue && swatch.value !== swatch.defaultValue)
      typeSwatch()
    textInput(box, { field, text, parse }, scope)
    box.addEventListener('input', paint)
    swatch.addEventListener('input', typeSwatch)
    swatch.addEventListener('change', () => {
      typeSwatch()
      box.dispatchEvent(new Event('change'))
    })
    scope.watch(() => {
      text(scope)
      markIfInvalid(box, field(scope))
      // By then the box has followed the state.
      queueMicrotask(paint)
    })

    const bound = { revert: paint }
    boundInputs.add(bound)
    scope.onDispose(() => boundInputs.delete(bound))
  },
)
