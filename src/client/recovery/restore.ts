import { diff } from '../../common/state/diff.js'
import { isWireArray, type Path, type Wire } from '../../common/state/state-type.js'
import type { Field } from '../binding.js'
import { showBanner } from '../commands/failure-banner.js'
import { AS_A_WHOLE, noteEdit } from '../edits/edits.js'
import { boundInputs, commitPendingInput } from '../inputs/bound-inputs.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { merge } from '../state/merge.js'
import { styled } from '../styled.js'
import type { Draft } from './draft.js'
import { rebase, type KeptEntry } from './rebase.js'

const LOST_TEXTS =
  'flex:100%;margin:0;max-height:40vh;overflow:auto;white-space:pre-wrap;user-select:text'

/** Puts a draft into a page that has just started, and tells the user of what did not fit. */
export function restore(draft: Draft): void {
  // The draft of a page that the user has left meanwhile.
  if (draft.owner !== page.owner) return
  const { type, state, loaded, links } = page
  const { state: next, kept, lost, hasContext } = rebase(type, loaded, draft)

  // As with a command's answer, what the user has typed on this page already stays.
  commitPendingInput()
  const patch = diff(type, loaded, next, { links })
  if (patch !== undefined) merge(type, state, loaded, next, patch)
  Effect.flush()

  const untyped = kept.filter((entry) => !resume(entry)).map(({ text }) => text!)
  if (draft.hasChangedRows && hasContext) noteEdit([state, AS_A_WHOLE])
  const texts = [...lost, ...untyped]
  // A dialog that was restored opens first, and the message goes into it.
  if (texts.length > 0 || (draft.hasChangedRows && !hasContext))
    queueMicrotask(() => showLost(texts.flatMap(readable)))
}

/** Makes it an unsaved edit again. Gives false for text whose input is gone. */
function resume({ path, original, text, isIgnored }: KeptEntry): boolean {
  const field = fieldAt(path)
  const edit = noteEdit(field)
  if (edit) Object.assign(edit, { original, isIgnored })
  return !text || [...boundInputs].some((input) => input.enter?.(field, text))
}

const fieldAt = (path: Path): Field => [
  path.slice(0, -1).reduce<unknown>(valueAt, page.state) as object | undefined,
  path.at(-1)!,
]

/** A tick or a chosen object says nothing out of its place. */
function readable(value: Wire): string[] {
  if (isWireArray(value)) return value.flatMap(readable)
  return (typeof value === 'string' && value) || typeof value === 'number' ? [`${value}`] : []
}

/** With the texts, so that they can be copied. */
function showLost(texts: readonly string[]): void {
  const banner = showBanner('Some of what you had entered could not be restored.')
  if (texts.length > 0)
    banner.append(styled('ul', LOST_TEXTS, ...texts.map((text) => styled('li', '', text))))
}
