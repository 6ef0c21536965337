import { identityOf } from '../../common/expressions/operators.js'
import { isCollection } from '../../common/state/shape.js'
import { isObject } from '../../common/state/state-type.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'
import { isContainer, watch } from '../state/reactive.js'
import { containers } from './containers.js'
import { AS_A_WHOLE, belongsTo, edits, type Edit } from './edits.js'

/** `_page.IsDirty`, or the same for one form. Read it inside `scope.watch` to hear of changes. */
export function isDirty(form: Element | null = null): boolean {
  const candidates = [...watch(edits)].filter((edit) => !edit.isIgnored && belongsTo(edit, form))
  if (candidates.length === 0 || !page.state) return false
  const present = containers()
  for (const container of present.keys()) watch(container)
  return candidates.some((edit) => present.has(edit.owner) && isChange(edit))
}

function isChange({ owner, key, original, typing }: Edit): boolean {
  if (key === AS_A_WHOLE || (typing && 'text' in typing)) return true
  return look(typing ? typing.value : valueAt(owner, key)) !== look(original)
}

/**
 * The same for values that a user cannot tell apart: nothing and empty text, or a list of choices
 * in which one was unchecked and checked again.
 */
function look(value: unknown): string {
  if (isCollection(value))
    return [...value]
      .map((item) => JSON.stringify(look(item)))
      .sort()
      .join()
  if (isContainer(value))
    return look(Object.entries(value).map(([name, member]) => `${name}=${look(member)}`))
  return String((isObject(value) ? identityOf(value) : value) ?? '')
}
