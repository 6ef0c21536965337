import { errorsOf, type Field } from '../../client/index.js'

/** The mark alone tells the user nothing, so the errors do not count as shown. */
export function markIfInvalid(element: Element, field: Field): void {
  element.ariaInvalid = errorsOf(field, { isShown: false }).length > 0 ? 'true' : null
}
