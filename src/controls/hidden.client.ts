import { HIDDEN_MARK } from '../common/hidden.js'

export function setHidden(element: HTMLElement, isHidden: boolean): void {
  element.hidden = isHidden
  element.toggleAttribute(HIDDEN_MARK, isHidden)
}
