import type { Locale } from '../../common/format/locale.js'
import { isSame } from '../../common/expressions/operators.js'
import type { Bound, BoundField } from '../binding.js'
import { page } from '../page.js'
import { reportUnreadable } from '../validation/errors.js'
import type { Scope } from '../view/scope.js'
import { valueAt, write } from './editing.js'
import { untracked } from './effect.js'
import { pendingInputs } from './pending-input.js'

/** Gives the value that some text stands for, or a message that says why it stands for none. */
export type TextParser = (
  text: string,
  details: { readonly locale: Locale; readonly previous: unknown },
) => { readonly value: unknown } | { readonly problem: string }

interface TextInput {
  readonly field: BoundField
  /** The field's value, as the input is to show it. */
  readonly text: Bound<string>
  readonly parse: TextParser
  /** Stores each keystroke, instead of waiting until the user leaves or a command runs. */
  readonly isEager?: boolean
}

/**
 * Keeps a text input and a field in step. Text that is being typed is never overwritten, and text
 * that cannot be parsed stays in the input as an error that blocks saving.
 */
export function textInput(
  input: HTMLInputElement | HTMLTextAreaElement,
  { field, text, parse, isEager }: TextInput,
  scope: Scope,
): void {
  let isComposing = false
  let endUnreadable: (() => void) | undefined
  /** The field's value as of the text that the input shows. */
  let known = valueAt(...field(scope))

  function commit(): void {
    if (isComposing || scope.isDisposed) return
    pendingInputs.delete(commit)
    becomeReadable()
    const [owner, key] = field(scope)
    // A native number or date input reports text that it cannot read as empty.
    const typed = input.validity.badInput ? '?' : input.value
    const result = parse(typed, { locale: page.locale, previous: valueAt(owner, key) })
    if ('value' in result) {
      known = write(owner, key, result.value)
    } else if (owner) {
      endUnreadable = reportUnreadable({
        error: { owner, key, message: result.problem },
        reset: show,
      })
    }
  }

  function becomeReadable(): void {
    endUnreadable?.()
    endUnreadable = undefined
  }

  function show(): void {
    becomeReadable()
    known = valueAt(...field(scope))
    const formatted = text(scope)
    // Assigning the same text would move the caret.
    if (input.value !== formatted || input.validity.badInput) input.value = formatted
  }

  function edited(): void {
    pendingInputs.add(commit)
    if (isEager) commit()
  }

  // The user may have typed before the script arrived.
  if (input.isConnected && input.value !== unedited(input)) pendingInputs.add(commit)
  else show()
  if (pendingInputs.has(commit)) queueMicrotask(commit)

  scope.watch(() => {
    text(scope)
    const isNews = !isSame(known, valueAt(...field(scope)))
    if (isNews && !pendingInputs.has(commit)) untracked(show)
  })
  input.addEventListener('input', edited)
  input.addEventListener('compositionstart', () => (isComposing = true))
  input.addEventListener('compositionend', () => {
    isComposing = false
    edited()
  })
  input.addEventListener('change', () => {
    commit()
    // A date input reports a change while its year is half typed.
    if (!endUnreadable && !/date|time|month/.test(input.type)) show()
  })
  // Typing the old text again raises no change.
  input.addEventListener('blur', () => pendingInputs.has(commit) && commit())
  scope.onDispose(() => {
    pendingInputs.delete(commit)
    becomeReadable()
  })
}

/** The server's text as this kind of input holds it; a one-line input drops line breaks. */
function unedited(input: HTMLInputElement | HTMLTextAreaElement): string {
  if (input.value === input.defaultValue) return input.value
  return Object.assign(input.cloneNode() as typeof input, { value: input.defaultValue }).value
}
