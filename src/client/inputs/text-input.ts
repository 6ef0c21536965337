import type { Locale } from '../../common/format/locale.js'
import { isSame } from '../../common/expressions/operators.js'
import type { Bound, BoundField, Field } from '../binding.js'
import { endTyping, noteEdit, noteIfSecret } from '../edits/edits.js'
import { page } from '../page.js'
import { translated } from '../translated.js'
import { reportUnreadable } from '../validation/unreadable.js'
import type { Scope } from '../view/scope.js'
import { valueAt, write } from '../state/editing.js'
import { untracked } from '../state/effect.js'
import { boundInputs } from './bound-inputs.js'
import { contentOf, replaceText, unedited, type TextElement } from './text-element.js'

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
  input: TextElement,
  { field, text, parse, isEager }: TextInput,
  scope: Scope,
): void {
  let isComposing = false
  let endUnreadable: (() => void) | undefined
  /** The field's value as of the text that the input shows. */
  let known = valueAt(...field(scope))
  let knownText = text(scope)
  /** What the input held when it was last stored or filled. */
  let settled = contentOf(input)
  // The user may have typed before the script arrived.
  let isTyped = input.isConnected && input.value !== unedited(input)

  const isFocused = () => input === document.activeElement
  const isPending = () => isTyped || contentOf(input) !== settled
  const isBeingEdited = () => isComposing || isPending()
  const commitIfPending = () => isPending() && commit()

  const parsed = () =>
    parse(contentOf(input), { locale: page.locale, previous: valueAt(...field(scope)) })

  function commit(): void {
    isTyped = false
    settled = contentOf(input)
    becomeReadable()
    const [owner, key] = field(scope)
    const result = parsed()
    noteEdit([owner, key], input, 'value' in result ? undefined : { text: input.value })
    if ('value' in result) {
      known = write(owner, key, result.value)
      knownText = text(scope)
    } else if (owner) {
      endUnreadable = reportUnreadable({
        error: { owner, key, message: translated(result.problem) },
        reset: () => isBeingEdited() || show(),
      })
    }
  }

  function becomeReadable(): void {
    endUnreadable?.()
    endUnreadable = undefined
  }

  function show(): void {
    if (endUnreadable) endTyping(field(scope))
    becomeReadable()
    known = valueAt(...field(scope))
    knownText = text(scope)
    if (contentOf(input) !== knownText) replaceText(input, knownText)
    settled = contentOf(input)
  }

  function edited(): void {
    if (scope.isDisposed) return
    isTyped = true
    if (isEager) return commit()
    const result = parsed()
    noteEdit(field(scope), input, 'value' in result ? result : { text: input.value })
  }

  function enter([owner, key]: Field, typed: string): boolean {
    const own = field(scope)
    if (own[0] !== owner || `${own[1]}` !== `${key}`) return false
    input.value = typed
    commit()
    return true
  }

  function catchUp(): void {
    // A search would wait for another keystroke. An input that outlives an SPA page has told of its own.
    if (document.readyState !== 'complete') input.dispatchEvent(new Event('input'))
    commitIfPending()
  }

  if (isTyped) queueMicrotask(catchUp)
  else show()
  const revert = () => isTyped || endUnreadable || show()
  const bound = { commit: commitIfPending, revert, enter }
  noteIfSecret(field(scope), input)
  boundInputs.add(bound)

  scope.watch(() => {
    const isNews = text(scope) !== knownText || !isSame(known, valueAt(...field(scope)))
    const isHalfTyped = endUnreadable && isFocused()
    if (isNews && !isBeingEdited() && !isHalfTyped) untracked(show)
  })
  input.addEventListener('input', edited)
  input.addEventListener('compositionstart', () => (isComposing = true))
  input.addEventListener('compositionend', () => {
    isComposing = false
    edited()
  })
  input.addEventListener('change', () => {
    if (scope.isDisposed) return
    commit()
    // A date input reports a change while its year is half typed.
    if (!endUnreadable && !/date|time|month/.test(input.type)) show()
  })
  // Typing the old text again raises no change.
  input.addEventListener('blur', () => scope.isDisposed || commitIfPending())
  scope.onDispose(() => {
    // The field may outlive its input. A place in a list has passed to a neighbour, though.
    if (isTyped && !Array.isArray(field(scope)[0])) commit()
    if (isTyped || endUnreadable) endTyping(field(scope))
    boundInputs.delete(bound)
    becomeReadable()
  })
}
