import { defineBinding, type Bound } from '../binding.js'
import { navigation } from '../navigation.js'
import { isDirty } from './dirty.js'
import { formOf } from './edits.js'

interface Options {
  readonly message: Bound<string>
  readonly isEnabled: Bound<boolean>
}

/** Each gives its question while it has one to ask. */
const warnings = new Set<() => string | undefined>()

const question = () => [...warnings].map((warning) => warning()).find((it) => it !== undefined)

/** `<dot:UnsavedChangesWarning>`. It is no part of `dotwire/client`, which every page loads. */
export const warnBeforeLeaving = /* @__PURE__ */ defineBinding<Options, Node>(
  (node, options, scope) => {
    const warning = () => {
      const form = formOf(node.parentElement!)
      const isClosed = node.parentElement!.closest('dialog:not([open])')
      const warns = !isClosed && options.isEnabled(scope) && isDirty(form)
      return warns ? (options.message(scope) ?? '') : undefined
    }
    warnings.add(warning)
    scope.onDispose(() => warnings.delete(warning))

    navigation.confirmLeaving = confirmLeaving
    addEventListener('beforeunload', onUnload)
    // A redirect may have led to a download or an anchor, and the user has gone on with the form.
    for (const name of ['input', 'pageshow']) addEventListener(name, askAgain, true)
  },
)

function confirmLeaving(): boolean {
  const message = question()
  return message === undefined || confirm(message)
}

/** The browser asks in its own words. */
function onUnload(event: Event): void {
  if (!navigation.isAgreed && question() !== undefined) event.preventDefault()
  askAgain()
}

function askAgain(): void {
  navigation.isAgreed = false
}
