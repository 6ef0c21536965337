import { watch } from '../state/reactive.js'
import { containers } from './containers.js'
import { belongsTo, edits } from './edits.js'
import { isChange } from './is-change.js'

/** `_page.IsDirty`, or the same for one form. Read it inside `scope.watch` to hear of changes. */
export function isDirty(form: Element | null = null): boolean {
  const candidates = [...watch(edits)].filter((edit) => !edit.isIgnored && belongsTo(edit, form))
  if (candidates.length === 0) return false
  const present = containers()
  for (const container of present.keys()) watch(container)
  return candidates.some((edit) => present.has(edit.owner) && isChange(edit))
}
