import type { Invocation } from '../commands/invocation.js'
import { copy, valueAt } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { isContainer, notify } from '../state/reactive.js'
import { currentErrors } from '../validation/errors.js'
import { containers } from './containers.js'
import { AS_A_WHOLE, belongsTo, edits, flagOf, formOf, noteEdit } from './edits.js'
import { isChange } from './is-change.js'

/** Call it as a command starts, and the function that it gives once that has succeeded. */
export function followEdits({ details, scope }: Invocation): () => void {
  const { sender, event, commandType } = details
  // The command may take its own button off the page.
  const form = sender ? formOf(sender) : null
  const submits = event?.type === 'submit' || (form && sender!.matches('[type=submit]'))
  const flag = sender && (flagOf(sender) ?? (submits ? 'clear' : undefined))

  // Or a new value from the server would pass for the user's.
  for (const edit of edits) if (!isChange(edit)) edits.delete(edit)
  const errors = currentErrors()
  const records = edits.size > 0 ? containers() : undefined
  const sent = [...edits].map((edit) => ({
    edit,
    revision: edit.revision,
    value: copy(valueAt(edit.owner, edit.key)),
  }))

  return () => {
    const hasAddedErrors = currentErrors().some((error) => !errors.includes(error))
    const recordsNow = records && containers()
    for (const { edit, revision, value } of sent) {
      const isSaved = flag === 'clear' && !hasAddedErrors && belongsTo(edit, form)
      const record = recordsNow!.get(edit.owner)
      // What was typed while the command ran is no part of what it saved.
      if (edit.revision !== revision) edit.original = isSaved ? value : edit.original
      else if (isSaved || record === undefined || record !== records!.get(edit.owner))
        edits.delete(edit)
      else edit.isSent ||= commandType === 'postback'
    }
    if (flag === 'set') {
      Effect.flush()
      const { data } = scope.chain.findLast((it) => !it.isDisposed && isContainer(it.data)) ?? {}
      const edit = noteEdit([data as object | undefined, AS_A_WHOLE])
      if (edit) edit.form = form ?? document.body
    }
    notify(edits)
  }
}
