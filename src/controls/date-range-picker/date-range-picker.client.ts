import {
  defineBinding,
  objectTo,
  readField,
  writeField,
  type Bound,
  type BoundField,
  type Objection,
} from '../../client/index.js'
import { isNotBefore } from '../../common/validation/not-before.js'
import { markIfInvalid } from '../shared/aria-invalid.client.js'

interface Options {
  readonly start: BoundField
  readonly end: BoundField
  readonly isEnabled: Bound<boolean>
  readonly message: Bound<string>
}

/** Each input stores its own date. This looks after what concerns both. */
export const dateRange = /* @__PURE__ */ defineBinding<Options>(
  (group, { start, end, isEnabled, message }, scope) => {
    const [first, last] = [...group.querySelectorAll('input')] as [
      HTMLInputElement,
      HTMLInputElement,
    ]
    const notice = group.querySelector('[aria-live]')
    const isReversed = () => !isNotBefore(readField(end(scope)), readField(start(scope)))
    let objection: Objection | undefined

    function announce(): void {
      // A date input reports the years 2, 20 and 202 on the way to 2024.
      const isHalfTyped = last === document.activeElement && last.value.startsWith('0')
      const isDue = objection && !isHalfTyped
      if (isDue) objection?.show()
      const text = isDue ? message(scope) : ''
      if (notice && notice.textContent !== text) notice.textContent = text
    }

    scope.watch(() => {
      objection?.withdraw()
      const isWrong = isReversed() && isEnabled(scope)
      objection = isWrong ? objectTo(end(scope), message(scope), Boolean(notice)) : undefined
      announce()
    })
    scope.onDispose(() => objection?.withdraw())
    last.addEventListener('blur', () => queueMicrotask(announce))

    group.addEventListener('change', () => {
      // Two `Date`s on one day may be reversed by their times, which the user cannot see.
      const isOneDay = first.value !== '' && first.value === last.value
      if (isOneDay && isReversed()) writeField(end(scope), readField(start(scope)))
    })

    scope.watch(() => {
      markIfInvalid(first, start(scope))
      markIfInvalid(last, end(scope))
    })

    // A `<label for>` can only point at an input, but it means the whole range.
    queueMicrotask(() => {
      const label = [...(first.labels ?? [])].find((it) => !group.contains(it))
      if (label && !group.matches('[aria-label], [aria-labelledby]'))
        group.setAttribute('aria-label', label.textContent.trim())
    })
  },
)
