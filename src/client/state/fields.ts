import type { Field } from '../binding.js'
import { actingElement, noteEdit } from '../edits/edits.js'
import { valueAt, write } from './editing.js'
import { read, watch } from './reactive.js'

/** A field's value. Read it inside `scope.watch` to hear of its changes. */
export function readField([owner, key]: Field): unknown {
  // A collection tells of changes to its items as a whole.
  if (Array.isArray(owner) || owner instanceof Map) watch(owner)
  else read(owner, key)
  return valueAt(owner, key)
}

/**
 * Changes the state. The page follows at once, and the server with the next command. Pass
 * `isInput: false` for what is nothing to save, such as whether a panel is open.
 */
export function writeField(field: Field, value: unknown, { isInput = true } = {}): void {
  if (isInput) noteEdit(field, actingElement())
  write(...field, value)
}
