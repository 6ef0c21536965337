/**
 * What the user has entered and not yet saved. The state cannot tell: commands change it too, and
 * a `Changed` postback sends a value without saving it.
 */
import type { Field } from '../binding.js'
import { copy, valueAt } from '../state/editing.js'
import { notify } from '../state/reactive.js'

/** Text that is ahead of its field: it stands for a value that is yet to be stored, or for none. */
export type Typing = { readonly value: unknown } | { readonly text: string }

export interface Edit {
  readonly owner: object
  readonly key: string | number
  /** What the field held before. */
  original: unknown
  typing?: Typing
  /** The input's form, or else the body. An edit that no element made belongs to every form. */
  form?: Element
  /** A search, for one, is nothing to save. */
  isIgnored?: boolean
  /** The server has seen it, and so may have stored it. */
  isSent?: boolean
  /** Goes up with each change. */
  revision: number
}

/** In place of a key: a command has changed the object in some way that has to be saved. */
export const AS_A_WHOLE = ''

export const edits = new Set<Edit>()

export const editAt = ([owner, key]: Field): Edit | undefined =>
  [...edits].find((edit) => edit.owner === owner && `${edit.key}` === `${key}`)

/** Call it before the field is changed. */
export function noteEdit(field: Field, source?: Element, typing?: Typing): Edit | undefined {
  const [owner, key] = field
  if (!owner) return undefined
  const edit = editAt(field) ?? { owner, key, original: copy(valueAt(owner, key)), revision: 0 }
  Object.assign(edit, { typing, isSent: false, revision: edit.revision + 1 })
  if (source) {
    edit.form = formOf(source) ?? document.body
    edit.isIgnored = flagOf(source) === 'ignore'
    noteIfSecret(field, source)
  }
  notify(edits.add(edit))
  return edit
}

/** For when the input shows its field's value again. */
export function endTyping(field: Field): void {
  const edit = editAt(field)
  if (!edit?.typing) return
  edit.typing = undefined
  notify(edits)
}

/** The element that the user is acting on, for a control that does not say. */
export function actingElement(): Element | undefined {
  const { target } = window.event ?? {}
  // An editor hears of typing from a `MutationObserver`, outside any event.
  if (target instanceof Element) return target
  return document.querySelector('[contenteditable]:focus') ?? undefined
}

export const formOf = (element: Element): Element | null => element.closest('form, dialog')

/** Without a form, the whole page is meant. A form that was built anew may be any. */
export const belongsTo = (edit: Edit, form: Element | null): boolean =>
  !form || !edit.form?.isConnected || form.contains(edit.form)

/** The nearest `Dirty.Flag`, in lower case. */
export function flagOf(element: Element): string | undefined {
  const marked = element.closest('[data-dirty], [type=search], [role=search], search')
  return marked ? (marked.getAttribute('data-dirty') ?? 'ignore') : undefined
}

export const SECRET_INPUT =
  '[type=password], [autocomplete*=password], [autocomplete*=one-time-code], [autocomplete*=cc-]'

/** By their owners. A field stays here when its input is gone, or is switched to show its text. */
export const secretKeys = new WeakMap<object, Set<string | number>>()

export function noteIfSecret([owner, key]: Field, input: Element): void {
  if (owner && input.matches(SECRET_INPUT))
    secretKeys.set(owner, (secretKeys.get(owner) ?? new Set<string | number>()).add(key))
}
