import { defineBinding, type BoundField } from '../binding.js'
import { readField } from '../state/fields.js'
import { watch } from '../state/reactive.js'
import { changeErrorsAt, isAt, type ValidationError } from './errors.js'
import { withdrawal } from './unreadable.js'
import { validate } from './validate.js'

/** Checks one field when the user leaves its input, and takes its errors back once they are over. */
export const validateOnBlur = /* @__PURE__ */ defineBinding<{ field: BoundField }>(
  (input, { field }, scope) => {
    type Change = (shown: ValidationError[], find: () => ValidationError[]) => ValidationError[]
    const update = (change: Change) =>
      afterPress(() => {
        if (scope.isDisposed) return
        const place = field(scope)
        const find = () => validate(place[0] ?? {}).filter((error) => isAt(error, place))
        changeErrorsAt(place, (shown) => change(shown, find))
      })
    const withoutEnded: Change = (shown, find) =>
      shown.filter(
        ({ isByRule, message }) => !isByRule || find().some((error) => error.message === message),
      )

    trackPresses()
    withdrawal.schedule = afterPress
    let isEdited = false
    input.addEventListener('input', () => (isEdited = true))
    input.addEventListener('blur', () => {
      // Turning to another window is not leaving the field.
      if (document.activeElement === input) return
      // What the server said still holds for the value that it saw.
      const keepsShown = !isEdited
      isEdited = false
      update((shown, find) => {
        const found = find()
        return found.length === 0 && keepsShown ? withoutEnded(shown, find) : found
      })
    })
    scope.watch(() => {
      const place = field(scope)
      readField(place)
      // A rule such as `@Compare` reads the members next to it.
      watch(place[0])
      update(withoutEnded)
    })
  },
)

/** Set while a pointer is down. */
let waiting: (() => void)[] | undefined

/** A message that comes or goes moves the page, and would take the button from under a click. */
function afterPress(action: () => void): void {
  if (waiting) waiting.push(action)
  else queueMicrotask(action)
}

function press(): void {
  waiting ??= []
}

function release(): void {
  const actions = waiting ?? []
  waiting = undefined
  for (const action of actions) action()
}

/** These are the mouse's events, which a tap raises too: they are what moves the focus. */
function trackPresses(): void {
  addEventListener('mousedown', press, true)
  // A drag, a context menu and the list of a select all swallow the end of the press.
  for (const name of ['mouseup', 'dragend', 'contextmenu', 'keydown', 'input'])
    addEventListener(name, release, true)
}
