import { identityOf } from '../../common/expressions/operators.js'
import { isCollection } from '../../common/state/shape.js'
import { isObject } from '../../common/objects.js'
import { valueAt } from '../state/editing.js'
import { isContainer } from '../state/reactive.js'
import { AS_A_WHOLE, type Edit } from './edits.js'

type Primitive = string | number | bigint | boolean | null | undefined

/** False for an edit that has been undone. */
export function isChange({ owner, key, original, typing }: Edit): boolean {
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
  const scalar = (isObject(value) ? identityOf(value) : value) as Primitive
  return String(scalar ?? '')
}
