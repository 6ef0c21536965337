import { HIDDEN_MARK } from '../../common/hidden.js'

export function setHidden(element: HTMLElement, isHidden: boolean): void {
  element.hidden = isHidden
  element.toggleAttribute(HIDDEN_MARK, isHidden)
}

/** Gives a function that swaps the classes that it last gave the element for others. */
export function classSwitch(
  element: Element,
): (classes: string | false | null | undefined) => void {
  let names: string[] = []
  return (classes) => {
    for (const name of names) element.classList.remove(name)
    names = (classes && classes.match(/\S+/g)) || []
    for (const name of names) element.classList.add(name)
  }
}
