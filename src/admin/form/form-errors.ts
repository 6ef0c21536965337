import { blankRow, isOwnerField } from '../../entities/model/lookup.js'
import type { Caller } from '../../entities/service/caller.js'
import { EntityError, type FieldErrors } from '../../entities/service/errors.js'
import { wordingOf } from '../../entities/service/reporting.js'
import { EntityHooks } from '../../entities/service/run-hooks.js'
import { validateRow } from '../../entities/service/validate.js'
import { emptyValueOf } from './field-labels.js'
import { FormField, type FormRow } from './state.js'
import type { Submission } from './submission.js'
import { isChanged, slotOf, valueOf } from './values.js'

/** Puts each message beside its field, or else on its row, or else on the whole form. */
export async function showError(
  caller: Caller,
  submission: Submission,
  form: FormRow,
  error: EntityError,
) {
  const context = caller.context!
  const { message, errors } = wordingOf(context, error)
  const further = error.errorCode === 'invalid' ? await furtherErrors(caller, submission) : {}
  const entries = Object.entries({ ...further, ...errors })
  const places = [...submission.places]
  for (const [path, messages] of entries.length > 0 ? entries : [['', [message]] as const]) {
    const target = places.find(([it]) => it.toLowerCase() === path.toLowerCase())?.[1]
    const outer = submission.places.get(path.replace(/\.[^.]*$/, '')) ?? form
    const place =
      target instanceof FormField
        ? { target, member: errorSlotOf(target) }
        : { target: target ?? (outer instanceof FormField ? form : outer) }
    for (const text of messages) context.modelState.add({ ...place, message: text })
  }
}

/** The inputs that parse text have errors of their own, which one validator shows with these. */
function errorSlotOf({ editor }: FormField): string {
  const slot = slotOf(editor)
  return ['number', 'date', 'time', 'instant'].includes(slot) ? slot : 'text'
}

/**
 * The service stops at an invalid row, before it comes to that row's children. So that the user hears
 * of everything at once, the rows are checked here too, unless a hook could still mend them.
 */
async function furtherErrors(caller: Caller, { rows }: Submission): Promise<FieldErrors> {
  const found: Record<string, readonly string[]> = {}
  for (const { path, entity, state, members } of rows) {
    if (new EntityHooks(caller, entity).has(state.key === null ? 'beforeCreate' : 'beforeUpdate'))
      continue
    const row = blankRow(entity)
    const written = state.fields.flatMap((field) => {
      const member = members.find(({ name }) => name === field.name)
      if (!member || !('field' in member) || field.upload || member.field.isGetter) return []
      row[member.field.name] = valueOf(field) ?? emptyValueOf(member)
      const isWritten = member.isEditable && (state.key === null || isChanged(field))
      return isWritten && !isOwnerField(entity, member.field) ? member.field : []
    })
    try {
      await validateRow(caller, entity, row, written)
    } catch (error) {
      // A rule may trip over what the form does not have. The service's own answer stands then.
      if (!(error instanceof EntityError)) continue
      for (const { jsonName } of written) {
        const messages = error.errors[jsonName]
        if (messages) found[path ? `${path}.${jsonName}` : jsonName] = messages
      }
    }
  }
  return found
}
